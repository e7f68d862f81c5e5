package io.hartgate.gateway.service.opcua.server;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.hartgate.gateway.config.OpcUaConfig;
import io.hartgate.gateway.loop.Loop;
import io.hartgate.gateway.service.GatewayView;
import io.hartgate.gateway.service.StartException;
import io.hartgate.gateway.service.opcua.model.DeviceSpace;
import io.hartgate.gateway.service.opcua.trust.CertificateFacts;
import io.hartgate.gateway.service.opcua.trust.ClientCertificates;
import io.hartgate.hart.port.Ticker;
import io.netty.channel.socket.SocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.stream.Collectors;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.transport.TransportProfile;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;
import org.eclipse.milo.opcua.stack.transport.server.uasc.UascServerHelloHandler;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The server behind the port. It takes seconds to make, and then lasts through every reload. */
@SuppressWarnings("FutureReturnValueIgnored") // The timer's tasks end with the timer.
public final class RunningServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RunningServer.class);
  private static final int WORKERS = 4;
  private static final long REVIEW_MS = 1000;
  private static final int HELLO_MS = 10_000;

  private final ClientCertificates clients;
  private final OwnCertificate own;
  private final SessionLogins logins;
  private final Set<EndpointConfig> endpoints = new CopyOnWriteArraySet<>();
  private final Set<Connection> connections = ConcurrentHashMap.newKeySet();
  private final ThreadPoolExecutor workers =
      new ThreadPoolExecutor(
          WORKERS,
          WORKERS,
          0,
          MILLISECONDS,
          new LinkedBlockingQueue<>(),
          new DefaultThreadFactory("opc-ua-worker", true),
          new ThreadPoolExecutor.DiscardPolicy());

  /** Two threads, so that a slow disk under the review does not hold up sampling. */
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(
          2,
          new DefaultThreadFactory("opc-ua-timer", true),
          new ThreadPoolExecutor.DiscardPolicy());

  private final OpcUaServer milo;
  private final DeviceSpace devices;
  private volatile OpcUaConfig config;

  /** Makes it without devices; {@link #show} gives it those. */
  public RunningServer(
      GatewayView gateway, Path folder, ClientCertificates clients, OpcUaConfig first)
      throws StartException {
    this.clients = clients;
    config = first;
    own = OwnCertificate.in(folder, first.host());
    logins = new SessionLogins(gateway.accounts(), gateway.audit(), () -> config);
    endpoints.addAll(Endpoints.of(first, own));
    timer.setRemoveOnCancelPolicy(true);
    milo = Milo.create(own, endpoints, logins, workers, timer);
    devices = DeviceSpace.addTo(milo);
    milo.startup().join();
    timer.scheduleWithFixedDelay(devices::sample, 0, DeviceSpace.SAMPLING_MS, MILLISECONDS);
    timer.scheduleWithFixedDelay(this::review, 0, REVIEW_MS, MILLISECONDS);
  }

  /** Goes on under another configuration. Only sessions that it would not let in are ended. */
  public void show(OpcUaConfig next, Collection<Loop> loops) {
    boolean moved = !next.listen().equals(config.listen());
    config = next;
    devices.show(loops);
    List<EndpointConfig> offered = Endpoints.of(next, own);
    endpoints.addAll(offered);
    endpoints.retainAll(offered);
    milo.resetEndpointDescriptionCache();
    connections.stream()
        .filter(it -> moved || !next.allow().allows(it.address()))
        .forEach(Connection::close);
  }

  /** Serves a new connection, and returns false if there are too many. Call on its thread. */
  public boolean accept(SocketChannel socket) {
    if (connections.size() >= Limits.CONNECTIONS) {
      return false;
    }
    String address = socket.remoteAddress().getAddress().getHostAddress();
    Connection connection =
        new Connection(socket, milo, Certificates.ofChannel(own, clients, address));
    connections.add(connection);
    socket.closeFuture().addListener(closed -> connections.remove(connection));
    OpcTcpServerTransportConfig transport =
        OpcTcpServerTransportConfig.newBuilder()
            .setExecutor(workers)
            .setEventLoop(socket.eventLoop())
            .setHelloDeadline(uint(HELLO_MS))
            .build();
    socket
        .pipeline()
        .addLast(
            connection,
            new UascServerHelloHandler(transport, connection, TransportProfile.TCP_UASC_UABINARY));
    return true;
  }

  /** Accounts and certificates also change behind the gateway's back, so they are asked for. */
  private void review() {
    try {
      List<Session> sessions = activeSessions();
      Set<Long> inUse =
          sessions.stream().map(Session::getSecureChannelId).collect(Collectors.toSet());
      long now = Ticker.SYSTEM.now();
      connections.forEach(it -> it.note(inUse.contains(it.channelId()), now));
      Set<X509Certificate> trusted = sessions.isEmpty() ? Set.of() : clients.trusted();
      for (Session session : sessions) {
        if (logins.endIfBarred(session, trusted)) {
          connections.stream()
              .filter(it -> it.channelId() == session.getSecureChannelId())
              .forEach(Connection::close);
        }
      }
    } catch (IOException e) {
      // Nobody new gets in meanwhile. A disk's hiccup is no reason to blind a control room.
      LOG.debug("OPC UA cannot review its sessions: {}", e.toString());
    } catch (RuntimeException e) {
      LOG.error("OPC UA cannot review its sessions; this is a fault of the program", e);
    }
  }

  private List<Session> activeSessions() {
    return milo.getSessionManager().getAllSessions().stream()
        .filter(it -> it.getIdentity() != null)
        .toList();
  }

  public CertificateFacts certificate() {
    return CertificateFacts.of(own.certificate());
  }

  public int connections() {
    return connections.size();
  }

  public int sessions() {
    return activeSessions().size();
  }

  public int subscriptions() {
    return milo.getSubscriptions().size();
  }

  public long monitoredItems() {
    return milo.getMonitoredItemCount().get();
  }

  @Override
  public void close() {
    connections.forEach(Connection::close);
    milo.shutdown();
    timer.shutdownNow();
    workers.shutdown();
  }
}

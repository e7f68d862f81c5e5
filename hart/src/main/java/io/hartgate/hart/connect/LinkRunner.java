package io.hartgate.hart.connect;

import io.hartgate.hart.connect.SharedThread.Pause;
import io.hartgate.hart.link.Connector;
import io.hartgate.hart.link.Link;
import io.hartgate.hart.link.LinkEvent;
import io.hartgate.hart.link.LinkUser;
import io.hartgate.hart.link.Station;
import io.hartgate.hart.link.Timers;
import io.hartgate.hart.link.Transmission;
import io.hartgate.hart.port.Characters;
import io.hartgate.hart.port.Port;
import io.hartgate.hart.port.Ticker;
import java.io.IOException;
import java.nio.channels.SelectableChannel;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Joins a port, its link and a station, and reconnects with back-off. It has a thread of its own
 * for all that may block, and gives that up for the {@link SharedThread} while its port allows.
 */
public final class LinkRunner implements AutoCloseable {
  private static final long FIRST_PAUSE = TimeUnit.MILLISECONDS.toNanos(250);
  private static final long LONGEST_PAUSE = TimeUnit.SECONDS.toNanos(5);

  /** A connection that lasted this long was a good one, so the back-off starts again. */
  private static final long STABLE = TimeUnit.SECONDS.toNanos(10);

  /** The thread turns at least this often, so that a stuck one can be told from an idle one. */
  private static final long HEARTBEAT = TimeUnit.SECONDS.toNanos(1);

  /** A shorter one might end before the next bytes have come, and so add a wake-up. */
  private static final long SHORTEST_NAP = Timers.characters(4);

  private static final long STUCK = TimeUnit.SECONDS.toNanos(15);
  private static final long CLOSE_WAIT_MS = 800;
  private static final long STACK_SIZE = 256 * 1024;

  private final String name;
  private final Station station;
  private final LinkThreads threads;
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile Connector connector;
  private volatile @Nullable Thread thread;
  private volatile @Nullable Session session;
  private volatile boolean connecting;
  private volatile boolean stopping;
  private volatile long turnedAt = Ticker.SYSTEM.now();
  private long triedAt;
  private long pause;

  public LinkRunner(String name, Connector connector, Station station) {
    this(name, connector, station, LinkThreads.SYSTEM);
  }

  LinkRunner(String name, Connector connector, Station station, LinkThreads threads) {
    this.threads = threads;
    this.name = name;
    this.connector = connector;
    this.station = station;
  }

  public void start() {
    threads.start(newThread());
  }

  private Thread newThread() {
    Thread own = new Thread(null, this::run, name, STACK_SIZE);
    thread = own;
    return own;
  }

  /**
   * Goes on with another connector as soon as no request is in flight. The station hears of a loss
   * only if that fails.
   */
  public void reconnect(Connector next) {
    connector = next;
    wake();
  }

  /** Makes the thread take a turn, because the station has news. */
  public void wake() {
    Session open = session;
    if (open != null) {
      open.wake();
    }
    LockSupport.unpark(thread);
  }

  /** Returns whether it is taking its turns. A slow name server is no fault of ours. */
  public boolean progressing() {
    return thread != null
        && ended.getCount() > 0
        && (connecting || Ticker.SYSTEM.now() - turnedAt < STUCK);
  }

  /** Asks it to end, without waiting. */
  public void stop() {
    stopping = true;
    Thread own = thread;
    if (connecting && own != null) {
      own.interrupt();
    }
    wake();
  }

  @Override
  public void close() {
    stop();
    try {
      ended.await(thread == null ? 0 : CLOSE_WAIT_MS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    Session shared = null;
    try {
      shared = serveUntilStoppedOrShared();
    } finally {
      // Even if an error ends the thread, nobody must be left waiting for it.
      if (shared == null) {
        end();
      } else {
        shared.sitDown();
      }
    }
  }

  private void end() {
    try {
      station.stopped(turn());
    } finally {
      ended.countDown();
    }
  }

  private @Nullable Session serveUntilStoppedOrShared() {
    while (!stopping || session != null) {
      triedAt = session == null ? turn() : triedAt;
      guarded(this::connectAndServe);
      Session open = session;
      if (open != null) {
        return open;
      }
      boolean stable = turn() - triedAt > STABLE;
      pause = stable ? FIRST_PAUSE : Math.min(Math.max(2 * pause, FIRST_PAUSE), LONGEST_PAUSE);
      rest(turn() + pause);
    }
    return null;
  }

  private void guarded(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError bug) {
      station.crashed(bug, turn());
    }
  }

  private void connectAndServe() {
    try {
      while (!stopping || session != null) {
        Session open = session;
        if (open == null) {
          Connector present = connector;
          open = new Session(connect(present), present);
          session = open;
        }
        if (open.serve()) {
          return;
        }
      }
    } catch (IOException e) {
      if (!stopping) {
        station.linkDown(Objects.requireNonNullElse(e.getMessage(), e.toString()), turn());
      }
    }
  }

  private void rest(long until) {
    for (long now = turn(); now < until && !stopping; now = turn()) {
      guarded(() -> station.settle(Link.Phase.IDLE, turn()));
      LockSupport.parkNanos(Math.min(until - now, HEARTBEAT));
    }
  }

  private Connector.Connection connect(Connector present) throws IOException {
    connecting = true;
    try {
      return present.open(
          new LinkUser() {
            @Override
            public @Nullable Transmission next(long now) {
              return connector == present ? station.next(now) : null;
            }

            @Override
            public void on(LinkEvent event, long now) {
              station.on(event, now);
            }
          });
    } finally {
      turn();
      connecting = false;
    }
  }

  /** One connection, on whichever thread has it. */
  private final class Session implements SharedThread.Guest {
    private final Port port;
    private final Link link;
    private final Connector origin;
    private volatile SharedThread.@Nullable Seat seat;
    private SharedThread.@Nullable Seat offered;
    private boolean up;

    /** The shared thread could not be started, and asking at every turn would cost too much. */
    private boolean staysAlone;

    /** What ended its last turn on the shared thread. */
    private @Nullable Throwable failure;

    Session(Connector.Connection connection, Connector origin) {
      this.port = connection.port();
      this.link = connection.link();
      this.origin = origin;
    }

    void wake() {
      SharedThread.Seat shared = seat;
      if (shared != null) {
        shared.call();
      }
      port.wake();
    }

    /** Serves it on the runner's own thread, and returns whether it is to be shared. */
    boolean serve() throws IOException {
      boolean seated = false;
      try {
        if (seat != null) {
          seat = null;
          rethrowFailure();
          receive(0);
        }
        for (Pause next = step(); next != null; next = step()) {
          seated = findSeat();
          if (seated) {
            return true;
          }
          if (!next.listens()) {
            LockSupport.parkNanos(next.until() - Ticker.SYSTEM.now());
          }
          receive(next.listens() ? next.until() : 0);
        }
        link.leave(turn());
        return false;
      } finally {
        if (!seated) {
          session = null;
          port.close();
        }
      }
    }

    private boolean findSeat() throws IOException {
      SelectableChannel socket = port.socket();
      if (socket == null || staysAlone) {
        return false;
      }
      SharedThread shared = threads.shared();
      staysAlone = shared == null;
      offered = shared == null ? null : shared.seat(socket, this);
      return offered != null;
    }

    /** The last act of the own thread, since another may take over at once. */
    void sitDown() {
      SharedThread.Seat taken = Objects.requireNonNull(offered);
      seat = taken;
      taken.call();
    }

    private void rethrowFailure() throws IOException {
      if (failure instanceof IOException lost) {
        throw lost;
      } else if (failure instanceof RuntimeException bug) {
        throw bug;
      } else if (failure instanceof Error error) {
        throw error;
      }
    }

    @Override
    public @Nullable Pause takeTurn() {
      try {
        if (port.socket() == null) {
          return null;
        }
        receive(0);
        return step();
      } catch (IOException | RuntimeException | Error e) {
        failure = e;
        return null;
      }
    }

    @Override
    public boolean moveOut() {
      if (threads.tryStart(newThread())) {
        return true;
      }
      if (session != null) {
        session = null;
        guarded(this::giveUp);
      }
      return false;
    }

    /** Nobody can serve the connection, so its requests must fail rather than wait. */
    private void giveUp() {
      port.close();
      station.linkDown(
          "the system cannot start another thread; raise its limit on threads, or free memory",
          turn());
      station.settle(Link.Phase.IDLE, turn());
    }

    /** Runs the timers, and returns how long to wait for bytes; null if the connection is over. */
    private @Nullable Pause step() throws IOException {
      if (stopping) {
        return null;
      }
      long now = turnedAt;
      if (!up && link.established()) {
        up = true;
        station.linkUp(now);
      }
      link.advance(now);
      station.settle(link.phase(), now);
      if (connector != origin && link.phase() == Link.Phase.IDLE) {
        return null;
      }
      long until = Math.min(link.deadline(), Math.min(station.deadline(now), now + HEARTBEAT));
      // Waking is most of what a loop costs, and a port may hand over each byte on its own.
      long napUntil = Math.min(link.midFrameUntil(), until);
      return napUntil - now > SHORTEST_NAP ? new Pause(napUntil, false) : new Pause(until, true);
    }

    private void receive(long until) throws IOException {
      Characters characters;
      try {
        characters = port.receive(until);
      } catch (IOException e) {
        throw link.explain(e);
      }
      long now = turn();
      if (!characters.isEmpty()) {
        link.receive(characters, now);
      }
    }
  }

  private long turn() {
    long now = Ticker.SYSTEM.now();
    turnedAt = now;
    return now;
  }
}

package io.hartgate.hart.connect;

import static org.assertj.core.api.Assertions.assertThat;

import io.hartgate.hart.frame.MasterRole;
import io.hartgate.hart.link.Link;
import io.hartgate.hart.link.LinkAddress;
import io.hartgate.hart.link.LinkEvent;
import io.hartgate.hart.link.LinkSettings;
import io.hartgate.hart.link.Station;
import io.hartgate.hart.link.Transmission;
import io.hartgate.hart.port.Rts;
import io.hartgate.hart.port.Ticker;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Links to serial servers share a thread, and must not share their troubles. */
class LinkRunnerTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  /** Another master's command 0. */
  private static final byte[] FRAME = HexFormat.of().parseHex("FFFFFFFFFF0200000002");

  private final List<Loop> loops = new ArrayList<>();

  /** The names of the threads that the system will not start, and those that were asked for. */
  private final Set<String> scarce = ConcurrentHashMap.newKeySet();

  private final List<String> refused = new CopyOnWriteArrayList<>();
  private final LinkThreads threads =
      new LinkThreads(
          thread -> {
            if (scarce.contains(thread.getName())) {
              refused.add(thread.getName());
              throw new OutOfMemoryError("unable to create native thread");
            }
            thread.start();
          });

  /** A station, its runner and the server's end of its connection. */
  private final class Loop implements Station {
    final List<String> events = new CopyOnWriteArrayList<>();
    final AtomicInteger frames = new AtomicInteger();
    final AtomicReference<Runnable> atNextFrame = new AtomicReference<>();
    final AtomicBoolean inTurn = new AtomicBoolean();
    final ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    final LinkRunner runner;
    volatile Thread thread;
    volatile String problem;
    Socket peer;

    Loop() throws IOException {
      LinkAddress address = LinkAddress.parse("tcp://127.0.0.1:" + server.getLocalPort());
      LinkSettings settings = new LinkSettings(address, MasterRole.PRIMARY, Rts.OFF, null, null);
      runner = new LinkRunner("own", Connections.to(settings), this, threads);
      loops.add(this);
      server.setSoTimeout((int) PATIENCE.toMillis());
      runner.start();
      accept();
    }

    void accept() throws IOException {
      peer = server.accept();
      peer.setSoTimeout((int) PATIENCE.toMillis());
      thread = null;
      await(() -> isShared() || (thread != null && !refused.isEmpty()));
    }

    boolean isShared() {
      return thread != null && thread.getName().equals("links");
    }

    void send() throws IOException {
      peer.getOutputStream().write(FRAME);
    }

    void hearsAFrame() throws IOException {
      int before = frames.get();
      send();
      await(() -> frames.get() == before + 1);
    }

    @Override
    public Transmission next(long now) {
      return null;
    }

    @Override
    public void on(LinkEvent event, long now) {
      Runnable action = atNextFrame.getAndSet(null);
      if (action != null) {
        action.run();
      }
      frames.incrementAndGet();
    }

    @Override
    public void linkUp(long now) {
      events.add("up");
    }

    @Override
    public void linkDown(String problem, long now) {
      this.problem = problem;
      events.add("down");
    }

    @Override
    public void crashed(Throwable cause, long now) {
      events.add(cause.getMessage());
    }

    @Override
    public void settle(Link.Phase phase, long now) {
      if (inTurn.getAndSet(true)) {
        events.add("two threads at once");
      }
      thread = Thread.currentThread();
      inTurn.set(false);
    }

    @Override
    public long deadline(long now) {
      return Ticker.NEVER;
    }

    @Override
    public void stopped(long now) {
      events.add("stopped");
    }
  }

  private static void await(Callable<Boolean> condition) {
    Awaitility.await()
        .atMost(PATIENCE)
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(2))
        .until(condition);
  }

  @AfterEach
  void close() throws IOException {
    for (Loop loop : loops) {
      loop.runner.close();
      loop.peer.close();
      loop.server.close();
    }
  }

  @Test
  void aLinkThatHangsKeepsNoOtherWaitingAndGoesOnAfterwards() throws IOException {
    Loop stuck = new Loop();
    Loop other = new Loop();
    CompletableFuture<Boolean> release = new CompletableFuture<>();
    stuck.atNextFrame.set(
        () -> {
          stuck.inTurn.set(true);
          release.join();
          stuck.inTurn.set(false);
        });
    try {
      stuck.send();
      await(stuck.inTurn::get);
      await(() -> stuck.atNextFrame.get() == null);
      stuck.runner.wake();

      other.hearsAFrame();
      other.hearsAFrame();
      assertThat(stuck.frames).hasValue(0);
    } finally {
      release.complete(true);
    }
    await(() -> stuck.frames.get() == 1);
    stuck.hearsAFrame();
    assertThat(stuck.events).containsExactly("up");
    assertThat(other.events).containsExactly("up");
  }

  @Test
  void aBugOrALostServerRestartsItsOwnLinkAlone() throws IOException {
    Loop faulty = new Loop();
    Loop other = new Loop();
    faulty.atNextFrame.set(
        () -> {
          throw new IllegalStateException("bug");
        });

    faulty.send();
    assertThat(faulty.peer.getInputStream().read()).isEqualTo(-1);
    faulty.peer.close();
    faulty.accept();
    faulty.hearsAFrame();
    faulty.peer.close();
    faulty.accept();
    faulty.hearsAFrame();

    other.hearsAFrame();
    assertThat(faulty.events).containsExactly("up", "bug", "up", "down", "up");
    assertThat(other.events).containsExactly("up");
  }

  @Test
  void aLinkThatGetsNoThreadIsDownUntilItDoesAndTheOthersGoOn() throws IOException {
    Loop lost = new Loop();
    Loop other = new Loop();
    scarce.add("own");

    lost.peer.close();
    await(() -> lost.events.contains("down"));
    assertThat(lost.problem).contains("cannot start another thread");
    other.hearsAFrame();

    scarce.clear();
    lost.accept();
    lost.hearsAFrame();
    assertThat(lost.events).containsExactly("up", "down", "up");
    assertThat(other.events).containsExactly("up");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void withoutANewThreadTheOthersGoOnOnceAHangEndsOrThereIsOne(boolean hangEnds)
      throws IOException {
    Loop stuck = new Loop();
    Loop other = new Loop();
    CompletableFuture<Boolean> release = new CompletableFuture<>();
    stuck.atNextFrame.set(release::join);
    scarce.add("links");
    try {
      stuck.send();
      await(() -> stuck.atNextFrame.get() == null && refused.contains("links"));

      if (hangEnds) {
        release.complete(true);
      } else {
        scarce.clear();
      }
      other.hearsAFrame();
    } finally {
      release.complete(true);
    }
    await(() -> stuck.frames.get() == 1);
    stuck.hearsAFrame();
    assertThat(stuck.events).containsExactly("up");
  }

  @ParameterizedTest
  @ValueSource(strings = {"links", "links-watch"})
  void aLinkKeepsItsOwnThreadIfTheSharedOneCannotStart(String name) throws IOException {
    scarce.add(name);
    Loop first = new Loop();
    first.hearsAFrame();
    first.hearsAFrame();
    assertThat(refused).containsExactly(name);

    scarce.clear();
    refused.clear();
    new Loop().hearsAFrame();
    assertThat(first.events).containsExactly("up");
  }

  @Test
  void aStopClosesTheConnectionAndIsReportedOnce() throws IOException {
    Loop loop = new Loop();
    assertThat(loop.runner.progressing()).isTrue();

    loop.runner.stop();

    assertThat(loop.peer.getInputStream().read()).isEqualTo(-1);
    await(() -> !loop.runner.progressing());
    assertThat(loop.events).containsExactly("up", "stopped");
  }
}

package io.hartgate.hart.connect;

import io.hartgate.hart.port.Ticker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One thread for the turns of many connections, since a thread for each costs more than its work. A
 * guest that holds it up keeps it, and the others go on with a new one. The system may refuse any
 * new thread, so nothing is handed to one before it runs.
 */
final class SharedThread {
  /** A turn is left behind when two looks find it running, so after at most twice this long. */
  private static final long LOOK = TimeUnit.MILLISECONDS.toNanos(25);

  /** Between two attempts to start a thread, since Java logs each one that fails. */
  private static final long RETRY = TimeUnit.MILLISECONDS.toNanos(500);

  /** A connection whose turns are not expected to block. */
  interface Guest {
    /** Takes a turn, and returns when the next is due; or null to leave. It must not throw. */
    @Nullable Pause takeTurn();

    /**
     * Goes on with a thread of its own. The socket is no longer watched, so closing it takes effect
     * at once.
     *
     * @return false if there is no thread to be had; it is then asked again later
     */
    boolean moveOut();
  }

  /**
   * The time until a guest's next turn.
   *
   * @param listens whether bytes that come end it early
   */
  record Pause(long until, boolean listens) {}

  /** A guest's place. Only the thread in charge touches its plain fields. */
  final class Seat {
    private final long number = seats.incrementAndGet();
    private final AtomicBoolean called = new AtomicBoolean();
    private final CompletableFuture<Boolean> released = new CompletableFuture<>();
    private final SelectableChannel socket;
    private final Guest guest;
    private @Nullable SelectionKey key;
    private long dueAt;
    private boolean due;

    private Seat(SelectableChannel socket, Guest guest) {
      this.socket = socket;
      this.guest = guest;
    }

    /** Gives the guest a turn soon. Any thread may call it. */
    void call() {
      if (!called.getAndSet(true)) {
        calls.add(this);
        selector.wakeup();
      }
    }
  }

  /** One turn. Whoever takes it out of {@link #running} is in charge from then on. */
  private record Turn(Seat seat) {}

  private final Selector selector;
  private final LinkThreads threads;
  private final Queue<Guest> threadless = new ConcurrentLinkedQueue<>();
  private final AtomicLong seats = new AtomicLong();
  private final Queue<Seat> calls = new ConcurrentLinkedQueue<>();
  private final AtomicReference<@Nullable Turn> running = new AtomicReference<>();
  private final Queue<Seat> due = new ArrayDeque<>();
  private final NavigableSet<Seat> waiting =
      new TreeSet<>(
          Comparator.<Seat>comparingLong(seat -> seat.dueAt).thenComparingLong(s -> s.number));
  private volatile boolean empty;
  private volatile @Nullable Thread watch;
  private boolean serving;

  SharedThread(LinkThreads threads) throws IOException {
    this.threads = threads;
    selector = Selector.open();
  }

  /** Starts those of its two threads that do not run yet, and returns whether both do. */
  synchronized boolean start() {
    if (watch == null) {
      Thread thread = new Thread(this::watch, "links-watch");
      if (!threads.tryStart(thread)) {
        return false;
      }
      watch = thread;
    }
    serving = serving || threads.tryStart(new Thread(this::serve, "links"));
    return serving;
  }

  /** Returns a place for a guest, whose turns begin with the first {@link Seat#call}. */
  Seat seat(SelectableChannel socket, Guest guest) {
    return new Seat(socket, guest);
  }

  private void serve() {
    while (true) {
      Seat seat = due.poll();
      if (seat == null) {
        await();
      } else if (!turn(seat)) {
        return;
      }
    }
  }

  private void await() {
    empty = waiting.isEmpty();
    long wait = waiting.isEmpty() ? Long.MAX_VALUE : waiting.first().dueAt - Ticker.SYSTEM.now();
    // Rounding up: a timer may be late, never early.
    select(wait > 0 && calls.isEmpty() ? (wait - 1) / 1_000_000 + 1 : 0);
    if (empty) {
      empty = false;
      LockSupport.unpark(watch);
    }
    for (Seat seat = calls.poll(); seat != null; seat = calls.poll()) {
      seat.called.set(false);
      makeDue(seat);
    }
    long now = Ticker.SYSTEM.now();
    while (!waiting.isEmpty() && waiting.first().dueAt <= now) {
      makeDue(waiting.first());
    }
  }

  private void select(long millis) {
    try {
      if (millis == 0) {
        selector.selectNow(key -> makeDue((Seat) key.attachment()));
      } else {
        selector.select(key -> makeDue((Seat) key.attachment()), millis);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void makeDue(Seat seat) {
    if (!seat.due) {
      seat.due = true;
      waiting.remove(seat);
      due.add(seat);
    }
  }

  /** Returns whether this thread is still in charge. */
  private boolean turn(Seat seat) {
    Turn turn = new Turn(seat);
    running.set(turn);
    Pause pause = seat.guest.takeTurn();
    if (!running.compareAndSet(turn, null)) {
      seat.released.join();
      dismiss(seat.guest);
      return false;
    }
    if (Thread.interrupted() || pause == null || !plan(seat, pause)) {
      release(seat);
      dismiss(seat.guest);
    }
    return true;
  }

  private void dismiss(Guest guest) {
    if (!guest.moveOut()) {
      threadless.add(guest);
      LockSupport.unpark(watch);
    }
  }

  /** Returns false if the socket has been closed. */
  private boolean plan(Seat seat, Pause pause) {
    try {
      seat.key = seat.socket.register(selector, pause.listens() ? SelectionKey.OP_READ : 0, seat);
    } catch (ClosedChannelException | CancelledKeyException e) {
      return false;
    }
    seat.due = false;
    seat.dueAt = pause.until();
    waiting.add(seat);
    return true;
  }

  /** The seat stays marked as due, so no call can bring it back. */
  private void release(Seat seat) {
    if (seat.key != null) {
      seat.key.cancel();
      select(0);
    }
    seat.released.complete(true);
  }

  @SuppressWarnings("ReferenceEquality") // Two turns of one seat are equal.
  private void watch() {
    Turn seen = null;
    long retryAt = Ticker.SYSTEM.now();
    while (true) {
      LockSupport.parkNanos(empty && threadless.isEmpty() ? Long.MAX_VALUE : LOOK);
      Turn turn = running.get();
      if (Ticker.SYSTEM.now() >= retryAt && !startThreads(turn == seen ? turn : null)) {
        retryAt = Ticker.SYSTEM.now() + RETRY;
      }
      seen = turn;
    }
  }

  /** Returns false at the first that the system refuses. */
  private boolean startThreads(@Nullable Turn overdue) {
    if (overdue != null && !threads.tryStart(new Thread(() -> takeOver(overdue), "links"))) {
      return false;
    }
    for (Guest guest = threadless.peek(); guest != null; guest = threadless.peek()) {
      if (!guest.moveOut()) {
        return false;
      }
      threadless.remove();
    }
    return true;
  }

  private void takeOver(Turn overdue) {
    if (running.compareAndSet(overdue, null)) {
      release(overdue.seat());
      serve();
    }
  }
}

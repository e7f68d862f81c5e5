package io.hartgate.gateway.loop.snapshot;

import io.hartgate.hart.link.Result;
import java.util.Arrays;

/** Immutable counts of what happened on the wire. Each sending counts, retries included. */
public final class Counters {
  /** What is counted besides the results of our own exchanges. */
  public enum Event {
    REQUEST,
    /** A whole reply to us, whatever its response code. */
    REPLY,
    RETRY,
    BURST,
    /** A reply to another master, or one that came too late. */
    OVERHEARD,
    /** A damaged frame that was not a reply to us. */
    NOISE,
    /** A run of a user command that was tried on the wire. These three count as the run ends. */
    COMMAND_SENT,
    COMMAND_ANSWERED,
    COMMAND_FAILED
  }

  private static final Result[] RESULTS = Result.values();

  public static final Counters ZERO = new Counters(new long[0]);

  /** It ends with the last count that is not 0, which keeps it short for a healthy device. */
  private final long[] counts;

  private Counters(long[] counts) {
    this.counts = counts;
  }

  /** Events and results take turns, so that the usual ones of both come first. */
  @SuppressWarnings("EnumOrdinal") // The array never leaves this class.
  private static int place(Enum<?> kind) {
    return 2 * kind.ordinal() + (kind instanceof Result ? 1 : 0);
  }

  public long of(Event event) {
    return at(place(event));
  }

  public long of(Result result) {
    return at(place(result));
  }

  private long at(int place) {
    return place < counts.length ? counts[place] : 0;
  }

  /** Returns the exchanges that failed. A busy reply is no failure, since it is asked again. */
  public long errors() {
    long errors = 0;
    for (Result result : RESULTS) {
      errors += result == Result.GOOD || result == Result.BUSY ? 0 : of(result);
    }
    return errors;
  }

  public Counters plus(Event event) {
    return plusOne(place(event));
  }

  public Counters plus(Result result) {
    return plusOne(place(result));
  }

  private Counters plusOne(int place) {
    long[] next = Arrays.copyOf(counts, Math.max(counts.length, place + 1));
    next[place]++;
    return new Counters(next);
  }

  /** Returns what has happened since an earlier value of the same counters. */
  public Counters since(Counters earlier) {
    long[] next = counts.clone();
    for (int i = 0; i < next.length; i++) {
      next[i] -= earlier.at(i);
    }
    return new Counters(next);
  }
}

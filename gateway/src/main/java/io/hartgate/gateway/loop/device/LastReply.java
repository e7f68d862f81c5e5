package io.hartgate.gateway.loop.device;

import io.hartgate.gateway.loop.snapshot.Origin;
import io.hartgate.gateway.loop.snapshot.StoredReply;
import io.hartgate.hart.frame.Bytes;
import io.hartgate.hart.frame.Frame;
import io.hartgate.hart.link.Exchange;
import io.hartgate.hart.link.Result;
import io.hartgate.hart.port.Ticker;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What one command last brought from one instrument. */
final class LastReply {
  private @Nullable Result result;
  private long runs;
  private Bytes status = Bytes.EMPTY;
  private Bytes data = Bytes.EMPTY;
  private Origin origin = Origin.NONE;
  private boolean overheard;
  private long clockBehind;
  private boolean everAnswered;
  private int failuresInRow;
  private int putOffInRow;

  /** The count of runs goes on with a replacement, since clients watch it for a change. */
  LastReply(long runs) {
    this.runs = runs;
  }

  void answered(Answer answer, Bytes given, Origin from, PollingClock clock) {
    result = answer.exchange().result();
    runs++;
    status = Unchanged.or(status, answer.reply().payload().slice(0, 2));
    everAnswered = true;
    failuresInRow = 0;
    putOffInRow = 0;
    if (answer.isGood()) {
      data = Unchanged.or(data, given);
      origin = from;
      overheard = answer.kind() == Answer.Kind.OVERHEARD;
      clockBehind = clock.behindAt(from.at());
    }
  }

  /**
   * Takes a busy reply or a communication error that ends no run. It shows once a box would have
   * used up its retries.
   */
  void putOff(Answer answer, int retries) {
    if (++putOffInRow > retries) {
      result = answer.exchange().result();
      status = answer.reply().payload().resize(2);
    }
  }

  /** A run does not count as lost if the same reply came meanwhile, as to another master. */
  void failed(Exchange exchange, long since) {
    Result how = exchange.result();
    Frame reply = exchange.reply();
    if (how == Result.COMMUNICATION_ERROR && reply != null) {
      status = reply.payload().resize(2);
    }
    result = how;
    runs++;
    putOffInRow = 0;
    failuresInRow += how == Result.REFUSED || origin.at() > since ? 0 : 1;
  }

  /** Shows the loss of its device as its own result, until its next run. */
  void lostWithDevice(Result cause, String why, long now) {
    result = cause;
    origin = origin.failing(why, now);
  }

  void change(UnaryOperator<Origin> change) {
    origin = change.apply(origin);
  }

  Origin origin() {
    return origin;
  }

  Bytes data() {
    return data;
  }

  long runs() {
    return runs;
  }

  boolean hasRun() {
    return result != null;
  }

  boolean wasEverAnswered() {
    return everAnswered;
  }

  int failuresInRow() {
    return failuresInRow;
  }

  /** Stores a reply that comes again and again. One that is overheard ages even in a pause. */
  StoredReply renewed(PollingClock clock, boolean followsRequest) {
    long keptUntil = overheard ? origin.staleAt() : clock.reaches(origin.staleAt(), clockBehind);
    return new StoredReply(result, runs, status, data, origin, keptUntil, true, followsRequest);
  }

  /**
   * Stores the outcome of one run. It holds for as long as its device's polls keep coming; only a
   * measurement grows old by itself.
   */
  StoredReply once(long polledUntil, boolean followsRequest) {
    long staleAt = origin.came() && origin.at() < polledUntil ? polledUntil : Ticker.NEVER;
    if (origin.query().command().measures()) {
      staleAt = Math.max(origin.staleAt(), polledUntil);
    }
    return new StoredReply(
        result, runs, status, data, origin.until(staleAt), Ticker.NEVER, false, followsRequest);
  }
}

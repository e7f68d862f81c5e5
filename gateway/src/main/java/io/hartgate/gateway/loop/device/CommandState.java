package io.hartgate.gateway.loop.device;

import io.hartgate.gateway.config.CommandConfig;
import io.hartgate.gateway.config.CommandConfig.Mode;
import io.hartgate.gateway.loop.Seconds;
import io.hartgate.gateway.loop.queue.Settling;
import io.hartgate.gateway.loop.snapshot.Key;
import io.hartgate.gateway.loop.snapshot.Query;
import io.hartgate.gateway.loop.snapshot.Reading;
import io.hartgate.hart.catalog.Effect;
import io.hartgate.hart.frame.Bytes;
import org.jspecify.annotations.Nullable;

/** One command of one instrument that has a place in the maps: what it asks, and when it is due. */
public final class CommandState {
  /** A poll is left out for this long after a burst has done its job. */
  public static final long BURST_COVERS = Seconds.of(4);

  /** The pause before a start read is tried again. It grows with each silence, up to six times. */
  private static final long START_AGAIN = Seconds.of(10);

  private static final int MOST_START_PAUSES = 6;

  /**
   * How a command is configured.
   *
   * @param user null for the commands that every device has
   * @param onlyReads it is known to change nothing
   */
  record Plan(int number, Mode mode, long every, boolean onlyReads, @Nullable CommandConfig user) {}

  final LastReply reply;
  private final Key key;
  private Plan plan;
  private Bytes request;
  private Query query;
  private long round = -1;
  private long dueAt;

  /** It waits for a run out of turn. */
  private boolean pending;

  private @Nullable Bytes lastPolled;
  private long firstChangeAt = Reading.NOT_YET;
  private long settlesAt;

  CommandState(Key key, Plan plan, Bytes request, long runs) {
    this.key = key;
    this.plan = plan;
    this.request = request;
    this.query = Query.of(plan.number(), request);
    this.reply = new LastReply(runs);
    this.pending = plan.mode() == Mode.START;
  }

  void replan(Plan next, Bytes bytes) {
    if (next.equals(plan) && bytes.equals(request)) {
      return;
    }
    if (next.mode() != plan.mode()) {
      pending = next.mode() == Mode.START;
    }
    dueAt -= Math.max(0, plan.every() - next.every());
    plan = next;
    request = bytes;
    query = Query.of(next.number(), bytes);
  }

  /** Takes the bytes that clients have written. Only a write waits for its turn with them. */
  void follow(Bytes bytes, long now) {
    if (bytes.equals(request)) {
      return;
    }
    replan(plan, bytes);
    if (isPolled()) {
      firstChangeAt = firstChangeAt == Reading.NOT_YET ? now : firstChangeAt;
      settlesAt = Settling.endsAt(firstChangeAt, now);
      pending = !isKnownWrite() && !bytes.equals(lastPolled);
    }
  }

  public Key key() {
    return key;
  }

  public int number() {
    return plan.number();
  }

  public Bytes request() {
    return request;
  }

  Query query() {
    return query;
  }

  Plan plan() {
    return plan;
  }

  public boolean isPolled() {
    return plan.mode() == Mode.POLL;
  }

  /** Returns whether it is polled less often than in each round. */
  public boolean isSpaced() {
    return isPolled() && plan.every() > 0;
  }

  /** Returns when it will be a whole period late. */
  public long overdueAt() {
    return dueAt() + plan.every();
  }

  public boolean onlyReads() {
    return plan.onlyReads();
  }

  boolean isKnownWrite() {
    return query.command().effect() == Effect.WRITE;
  }

  /** A device-specific command that goes out in every round can bear being sent once more. */
  public boolean mayGoAtWill() {
    return onlyReads() || (isPolled() && plan.every() == 0 && !isKnownWrite());
  }

  /**
   * Returns whether this poll is the first with its bytes, or a known write. Only those are
   * audited.
   */
  public boolean isNews() {
    return !isPolled() || isKnownWrite() || !request.equals(lastPolled);
  }

  public boolean isPending() {
    return pending;
  }

  /** Returns when it may next be sent. */
  public long dueAt() {
    return pending && isPolled() ? settlesAt : Math.max(dueAt, settlesAt);
  }

  public boolean wentIn(long thisRound) {
    return round == thisRound;
  }

  void waitsForRoundAfter(CommandState other) {
    round = Math.max(round, other.round);
  }

  /** Notes that it has been chosen, or a poll that is equal to it. */
  void sent(long inRound, long spacing, long now) {
    pending = false;
    round = inRound;
    dueAt = isPolled() ? now + Math.max(spacing, plan.every()) : 0;
    firstChangeAt = Reading.NOT_YET;
  }

  public void wentOut(Bytes bytes) {
    lastPolled = bytes;
  }

  /** Makes it go out of turn, and at once. */
  public void goNext() {
    pending = true;
    dueAt = 0;
  }

  void notBefore(long time) {
    dueAt = Math.max(dueAt, time);
  }

  /** Makes a read due now, however rarely it is polled. */
  void renew() {
    dueAt = onlyReads() ? 0 : dueAt;
  }

  /** Gives up a start write that its instrument has had already. */
  public void skip() {
    pending = false;
  }

  /** Plans another run of a start command. */
  public void startAgain(long now) {
    pending = true;
    dueAt = now + START_AGAIN * Math.max(1, Math.min(reply.failuresInRow(), MOST_START_PAUSES));
  }
}

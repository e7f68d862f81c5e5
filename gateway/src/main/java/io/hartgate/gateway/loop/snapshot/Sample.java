package io.hartgate.gateway.loop.snapshot;

import io.hartgate.hart.command.Real;
import io.hartgate.hart.command.Unit;
import io.hartgate.hart.command.Variable;
import java.util.function.UnaryOperator;

/**
 * A stored variable, or a variable's status. It is one small object, because a plant holds many.
 *
 * @param bits those of the float; or the status byte
 * @param own the origin of the value
 * @param polled that of the last poll which brought it. It differs after a read on the side
 */
public record Sample(Unit unit, int bits, Origin own, Origin polled) {
  public static final Sample NO_VARIABLE =
      new Sample(Unit.NOT_USED, Real.NAN.bits(), Origin.NONE, Origin.NONE);
  public static final Sample NO_STATUS =
      new Sample(Unit.NOT_USED, Values.NO_STATUS, Origin.NONE, Origin.NONE);

  public Variable variable() {
    return new Variable(unit, new Real(bits));
  }

  /** A read on the side does not shorten what a poll has promised. */
  public Origin origin() {
    boolean promised = polled.came() && !own.failed() && polled.staleAt() > own.staleAt();
    return promised ? own.until(polled.staleAt()) : own;
  }

  /** Returns the sample that follows this one. */
  public Sample then(Unit nextUnit, int nextBits, Origin from, boolean isPoll) {
    return new Sample(nextUnit, nextBits, from, isPoll ? from : polled);
  }

  /** Returns it with the promise of another poll, unless that poll is newer than its value. */
  public Sample promisedBy(Origin poll) {
    return new Sample(unit, bits, own, poll.at() <= own.at() ? poll : Origin.NONE);
  }

  public boolean isPromisedAt(long now) {
    return polled.came() && now < polled.staleAt();
  }

  public Sample with(UnaryOperator<Origin> change) {
    return new Sample(unit, bits, change.apply(own), change.apply(polled));
  }
}

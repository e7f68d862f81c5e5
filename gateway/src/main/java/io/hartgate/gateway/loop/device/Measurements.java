package io.hartgate.gateway.loop.device;

import io.hartgate.gateway.loop.snapshot.Origin;
import io.hartgate.gateway.loop.snapshot.Query;
import io.hartgate.gateway.loop.snapshot.Sample;
import io.hartgate.gateway.loop.snapshot.Samples;
import io.hartgate.gateway.loop.snapshot.Values;
import io.hartgate.hart.catalog.VariablePlace;
import io.hartgate.hart.command.DeviceVariables;
import io.hartgate.hart.command.Real;
import io.hartgate.hart.command.Unit;
import io.hartgate.hart.command.Variable;
import io.hartgate.hart.frame.Bytes;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Collects one instrument's measurements from whichever commands carry them. Each keeps its own
 * origin, so that one which stops coming does not ride along with a fresh PV.
 */
final class Measurements {
  private static final List<Sample> NO_STATUSES =
      Collections.nCopies(Samples.DYNAMIC, Sample.NO_STATUS);

  private List<Sample> variables = Collections.nCopies(Samples.PERCENT + 1, Sample.NO_VARIABLE);
  private List<Sample> statuses = NO_STATUSES;

  /** The variables that are asked for, rather than read on the side. */
  private final BitSet expected = new BitSet();

  private long updates;
  private boolean sawUnmappedCode;

  /** Starts empty, with the count of updates to go on from. */
  Measurements(long updates) {
    this.updates = updates;
  }

  /** Settles anew what is expected, as after a reload. */
  void expect(boolean pv, Predicate<Query> polled) {
    for (int i = 0; i < variables.size(); i++) {
      Origin origin = variables.get(i).origin();
      expected.set(i, (pv && i == Samples.PV) || (origin.came() && polled.test(origin.query())));
    }
  }

  /** Takes a good reply, and returns whether it brought the values. */
  boolean take(Bytes data, Origin origin, boolean polled, SetUp setUp) {
    long before = Math.max(leadOrigin().at(), get(Samples.PV).origin().at());
    List<VariablePlace> places = origin.query().command().variables();
    for (int slot = 0; slot < places.size(); slot++) {
      VariablePlace place = places.get(slot);
      if (place.code() != VariablePlace.NONE) {
        Variable variable = place.liesIn(data) ? place.variable(data) : Values.ABSENT;
        store(place.code(), variable, Values.NO_STATUS, origin, polled, setUp);
      } else if (place.liesIn(data)) {
        int code = code(data.u8(place.codeAt()), origin.query().data(), slot);
        Variable variable = place.variable(data);
        int status =
            place.statusAt() == VariablePlace.NONE ? Values.NO_STATUS : data.u8(place.statusAt());
        // Before HART 7 a device need not know the standard codes, which says nothing of its
        // values.
        if (setUp.hartRevision() >= 7 || !isStandard(code) || !isAbsent(variable)) {
          store(code, variable, status, origin, polled, setUp);
        }
      }
    }
    boolean renewed = cameWith(lead(), origin) || cameWith(Samples.PV, origin);
    updates += renewed && origin.at() > before ? 1 : 0;
    return renewed;
  }

  boolean cameWith(int variable, Origin origin) {
    Origin own = variables.get(variable).origin();
    return own.at() == origin.at() && own.query().equals(origin.query());
  }

  private static boolean isAbsent(Variable variable) {
    return variable.unit().equals(Unit.NOT_USED) && variable.value().isNaN();
  }

  private static boolean isStandard(int code) {
    return code >= DeviceVariables.PERCENT_OF_RANGE && code < DeviceVariables.PV + Samples.DYNAMIC;
  }

  /** A device may answer a standard code with its own, but a standard one means what it says. */
  private static int code(int given, Bytes asked, int slot) {
    return isStandard(given) || slot >= asked.size() ? given : asked.u8(slot);
  }

  private void store(
      int code, Variable variable, int status, Origin origin, boolean polled, SetUp setUp) {
    sawUnmappedCode |= code < DeviceVariables.PERCENT_OF_RANGE;
    for (int i = 0; i < variables.size(); i++) {
      if (stands(code, i, setUp.mapping())) {
        expected.set(i, polled || expected.get(i));
        variables =
            with(
                variables,
                i,
                get(i).then(variable.unit(), variable.value().bits(), origin, polled));
        if (status != Values.NO_STATUS && i < Samples.DYNAMIC) {
          statuses = with(statuses, i, statuses.get(i).then(Unit.NOT_USED, status, origin, polled));
        }
      }
    }
  }

  private static boolean stands(int code, int variable, List<Integer> mapping) {
    return switch (variable) {
      case Samples.CURRENT -> code == DeviceVariables.LOOP_CURRENT;
      case Samples.PERCENT -> code == DeviceVariables.PERCENT_OF_RANGE;
      default ->
          code == DeviceVariables.PV + variable
              || (code < DeviceVariables.PERCENT_OF_RANGE
                  && variable < mapping.size()
                  && mapping.get(variable) == code);
    };
  }

  private static List<Sample> with(List<Sample> samples, int index, Sample sample) {
    Sample[] next = samples.toArray(new Sample[0]);
    next[index] = sample;
    return List.of(next);
  }

  void change(UnaryOperator<Origin> change) {
    change(sample -> true, change);
  }

  void change(Predicate<Sample> concerned, UnaryOperator<Origin> change) {
    UnaryOperator<Sample> next = sample -> concerned.test(sample) ? sample.with(change) : sample;
    variables = variables.stream().map(next).toList();
    statuses = statuses.stream().map(next).toList();
  }

  /** Settles anew which poll brought each variable last, since a reload adds and removes polls. */
  void keepPromises(Stream<LastReply> replies, Predicate<Query> polled, SetUp setUp) {
    Measurements brought = new Measurements(0);
    replies
        .filter(reply -> polled.test(reply.origin().query()))
        .sorted(Comparator.comparingLong(reply -> reply.origin().at()))
        .forEach(reply -> brought.take(reply.data(), reply.origin(), true, setUp));
    variables = promised(variables, brought.variables, polled);
    statuses = promised(statuses, brought.statuses, polled);
  }

  private static List<Sample> promised(
      List<Sample> held, List<Sample> brought, Predicate<Query> polled) {
    for (int i = 0; i < held.size(); i++) {
      Sample sample = held.get(i);
      Origin last =
          Stream.of(sample.own(), sample.polled())
              .filter(origin -> origin.came() && polled.test(origin.query()))
              .findFirst()
              .orElse(brought.get(i).own());
      held = with(held, i, sample.promisedBy(last));
    }
    return held;
  }

  private int lead() {
    boolean pv =
        expected.get(Samples.PV)
            || (!expected.get(Samples.CURRENT) && get(Samples.PV).origin().came());
    return pv ? Samples.PV : Samples.CURRENT;
  }

  Origin leadOrigin() {
    return get(lead()).origin();
  }

  Sample get(int variable) {
    return variables.get(variable);
  }

  long updates() {
    return updates;
  }

  /** Returns whether variables came under the device's own codes, which command 50 explains. */
  boolean needsMapping() {
    return sawUnmappedCode;
  }

  Samples samples(SetUp setUp, long polledUntil) {
    Sample pv = get(Samples.PV);
    Real derived = setUp.percentOf(pv);
    List<Sample> shown =
        expected.get(Samples.PERCENT) || derived.isNaN()
            ? variables
            : with(
                variables,
                Samples.PERCENT,
                new Sample(Unit.NOT_USED, derived.bits(), pv.own(), pv.polled()));
    boolean asked = expected.get(lead());
    return new Samples(
        shown,
        statuses,
        lead(),
        asked,
        asked && leadOrigin().came() ? Math.max(polledUntil, leadOrigin().staleAt()) : polledUntil,
        updates);
  }
}

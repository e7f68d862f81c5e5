package io.hartgate.gateway.loop.snapshot;

import io.hartgate.gateway.config.Keyword;
import io.hartgate.gateway.config.StandardVariable;
import io.hartgate.gateway.config.VariableConfig;
import io.hartgate.hart.command.Real;
import io.hartgate.hart.command.Unit;
import io.hartgate.hart.command.Variable;
import io.hartgate.hart.frame.Bytes;
import io.hartgate.hart.link.Result;
import java.util.AbstractList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one rule that turns what is stored, and the reader's time, into what may be shown. Every map,
 * the API and MQTT go through it. docs/concepts.md states it for users.
 */
public final class QualityRule {
  private static final String TOO_OLD = "older than `stale-after`";
  private static final Unit MILLIAMPERES = new Unit(39);
  private static final Unit PERCENT = new Unit(57);

  /** Which time counts towards the age of a reply. */
  public enum Ageing {
    ALWAYS,
    /** As in the boxes: a client that has stopped polling keeps its data. */
    WHILE_POLLED
  }

  private QualityRule() {}

  static Verdict verdict(DeviceSnapshot device, long now) {
    Origin lead = device.samples().leadOrigin();
    String trouble = device.diagnostics().valuesTrouble();
    if (device.contact() == DeviceSnapshot.Contact.LOST) {
      return new Verdict(Quality.LOST, Ne107.UNKNOWN, lead.failure());
    }
    if (isLost(device.samples(), now)) {
      String otherwise =
          lead.failed() ? "its values have not come again yet" : "its values are " + TOO_OLD;
      return new Verdict(Quality.LOST, Ne107.UNKNOWN, trouble.isEmpty() ? otherwise : trouble);
    }
    Verdict health = HealthTable.verdict(device, values(device, now));
    if (device.diagnostics().valuesRefused()) {
      return new Verdict(Quality.BAD, health.ne107(), trouble);
    }
    if (!lead.came() || now >= lead.staleAt()) {
      boolean heard = device.contact() == DeviceSnapshot.Contact.ONLINE;
      return new Verdict(
          Quality.NOTHING_YET,
          heard ? health.ne107() : Ne107.UNKNOWN,
          trouble.isEmpty() ? "no values have come" : trouble);
    }
    return health;
  }

  /** Values that were only read on the side just lapse, while what is polled still comes. */
  private static boolean isLost(Samples samples, long now) {
    Origin lead = samples.leadOrigin();
    return now >= lead.staleAt()
        && (samples.expected() || (lead.came() && now >= samples.polledUntil()));
  }

  /** A variable that has stopped coming is absent. A lost device has those that it last had. */
  static Values values(DeviceSnapshot device, long now) {
    Samples samples = device.samples();
    long updatedAt = samples.leadOrigin().at();
    long asOf = isLost(samples, now) ? updatedAt - 1 : now;
    List<Variable> all = fresh(samples.variables(), Sample::variable, Values.ABSENT, asOf);
    return new Values(
        all.get(Samples.CURRENT).value(),
        all.get(Samples.PERCENT).value(),
        all.subList(0, Samples.DYNAMIC),
        fresh(samples.statuses(), Sample::bits, Values.NO_STATUS, asOf),
        updatedAt,
        samples.updates());
  }

  /** Returns a view, since most readers want only one or two of them. */
  private static <T> List<T> fresh(
      List<Sample> samples, Function<Sample, T> value, T absent, long asOf) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        Sample sample = samples.get(index);
        return asOf < sample.origin().staleAt() ? value.apply(sample) : absent;
      }

      @Override
      public int size() {
        return samples.size();
      }
    };
  }

  /**
   * Returns the quality of one variable. The device's follows its PV, and another may be worse.
   *
   * @param status its status from command 9, or {@link Values#NO_STATUS}
   */
  public static Quality ofVariable(Quality device, Real value, int status) {
    if (device == Quality.NOTHING_YET || device == Quality.LOST) {
      return device;
    }
    Quality own = Float.isFinite(value.value()) ? HealthTable.ofStatus(status) : Quality.BAD;
    return own.code() > device.code() ? own : device;
  }

  /** Takes the device's verdict and values of one moment. */
  static NamedValue standard(
      DeviceSnapshot device, StandardVariable which, Verdict verdict, Values values) {
    int index = which.position();
    Sample sample = device.samples().variables().get(index);
    boolean came = sample.origin().came() && !sample.variable().equals(Values.ABSENT);
    Variable shown =
        switch (which) {
          case CURRENT -> new Variable(MILLIAMPERES, values.loopCurrent());
          case PERCENT -> new Variable(PERCENT, values.percent());
          default -> new Variable(sample.unit(), values.variables().get(index).value());
        };
    int status = index < Samples.DYNAMIC ? values.statuses().get(index) : Values.NO_STATUS;
    // Some devices fill a place that they do not use with 0, and only its unit tells.
    boolean unused = shown.unit().equals(Unit.NOT_USED);
    Quality quality = ofVariable(verdict.quality(), unused ? Real.NAN : shown.value(), status);
    return new NamedValue(
        Keyword.of(which),
        shown.value().value(),
        came ? shown.unit() : Unit.NOT_USED,
        status,
        came ? sample.origin().at() : Reading.NOT_YET,
        quality == verdict.quality()
            ? verdict
            : new Verdict(
                quality, verdict.ne107(), "it is absent, or the device does not vouch for it"));
  }

  /** Returns what its status leaves open, and the first named variable that fails on its own. */
  static String attention(DeviceSnapshot device, long now) {
    if (device.contact() != DeviceSnapshot.Contact.ONLINE) {
      return "";
    }
    Quality whole = device.quality(now);
    Stream<String> variables =
        device.namedValues(now).stream()
            .filter(value -> value.isWorseThan(whole))
            .limit(1)
            .map(NamedValue::complaint);
    return Stream.concat(Stream.of(Alerts.openQuestion(device)), variables)
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining("; "));
  }

  static NamedValue variable(
      DeviceSnapshot device, VariableConfig config, StoredVariable stored, long now) {
    return new NamedValue(
        config.name(),
        stored.value(),
        stored.unit(),
        stored.status(),
        stored.origin().at(),
        verdict(device, config, stored, now));
  }

  /**
   * A named variable ages on its own. While it is fresh it is no better than its device's health.
   */
  private static Verdict verdict(
      DeviceSnapshot device, VariableConfig config, StoredVariable stored, long now) {
    Verdict whole = verdict(device, now);
    if (device.contact() == DeviceSnapshot.Contact.LOST) {
      return whole;
    }
    Origin origin = stored.origin();
    String trouble = stored.trouble();
    if (now >= origin.staleAt()) {
      String otherwise = origin.failed() ? "it has not come again yet" : "it is " + TOO_OLD;
      return new Verdict(Quality.LOST, whole.ne107(), trouble.isEmpty() ? otherwise : trouble);
    }
    if (stored.refused()) {
      return new Verdict(Quality.BAD, whole.ne107(), trouble);
    }
    if (!origin.came()) {
      return new Verdict(
          Quality.NOTHING_YET, whole.ne107(), trouble.isEmpty() ? "it has not come yet" : trouble);
    }
    Verdict health = HealthTable.verdict(device, values(device, now));
    Verdict own = HealthTable.ofVariable(config, stored);
    Verdict worse = own.quality().code() > health.quality().code() ? own : health;
    return new Verdict(worse.quality(), whole.ne107(), worse.reason());
  }

  static Reading reading(
      DeviceSnapshot device, StoredReply reply, Bytes request, Ageing ageing, long now) {
    Origin origin = reply.origin();
    Result result = reply.result();
    boolean good = result == Result.GOOD;
    if (reply.followsRequest()
        && origin.came()
        && !origin.query().equals(new Query(origin.query().number(), request))) {
      return shown(reply, good ? null : result, true, "its request bytes have changed");
    }
    if (origin.failed()
        || now >= (ageing == Ageing.ALWAYS ? origin.staleAt() : reply.keptUntil())) {
      String reason = origin.failed() ? origin.failure() : "its reply is " + TOO_OLD;
      return shown(reply, good && reply.renewed() ? Result.NO_REPLY : result, true, reason);
    }
    // The boxes have no quality, so the status is their only way to tell of a wrong or frozen
    // value.
    String distrust =
        good && origin.query().command().measures() ? HealthTable.distrust(device) : "";
    return shown(reply, distrust.isEmpty() ? result : Result.ERROR_REPLY, false, distrust);
  }

  private static Reading shown(
      StoredReply reply, @Nullable Result result, boolean lost, String reason) {
    return new Reading(
        result, reply.runs(), reply.status(), reply.data(), reply.origin().at(), lost, reason);
  }
}

package io.hartgate.gateway.loop.device;

import io.hartgate.gateway.config.DeviceConfig;
import io.hartgate.gateway.config.DeviceConfig.Cadence;
import io.hartgate.gateway.loop.queue.Lineup;
import io.hartgate.gateway.loop.snapshot.Alerts;
import io.hartgate.gateway.loop.snapshot.Diagnostics;
import io.hartgate.gateway.loop.snapshot.LastUsable;
import io.hartgate.gateway.loop.snapshot.Nameplate;
import io.hartgate.gateway.loop.snapshot.Origin;
import io.hartgate.gateway.loop.snapshot.Query;
import io.hartgate.gateway.loop.snapshot.Reading;
import io.hartgate.gateway.loop.snapshot.Sample;
import io.hartgate.gateway.loop.snapshot.Samples;
import io.hartgate.gateway.loop.snapshot.StoredVariable;
import io.hartgate.gateway.loop.snapshot.ValuesQuery;
import io.hartgate.hart.catalog.CommandDescriptor;
import io.hartgate.hart.catalog.Effect;
import io.hartgate.hart.catalog.Field;
import io.hartgate.hart.command.AdditionalStatus;
import io.hartgate.hart.command.Identity;
import io.hartgate.hart.command.OutputInfo;
import io.hartgate.hart.command.Variable;
import io.hartgate.hart.frame.Bytes;
import io.hartgate.hart.frame.PollingAddress;
import io.hartgate.hart.link.Exchange;
import io.hartgate.hart.link.Result;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * All that one physical instrument has told us, and all that is due to it. A replacement starts
 * with a new one of these, so nothing can pass from one to the other.
 */
public final class Instrument {
  private static final int INVALID_SELECTION = 2;
  private static final int BUSY = 32;
  private static final int WRITE_RANGE = 35;

  final SetUp setUp = new SetUp();
  final StatusBytes status = new StatusBytes();
  LastUsable lastUsable = LastUsable.NONE;
  private final LoopContext context;
  private final DeviceCommands commands;
  private final SilenceRule silence;
  private final Deadlines deadlines;
  private final Measurements measurements;
  private final InheritedRange inherited;
  private final NamedVariables named = new NamedVariables();
  private final Housekeeping housekeeping = new Housekeeping();
  private DeviceConfig config;
  private @Nullable Duration staleAfter;
  private boolean lacksCommand9;
  private boolean lacksCurrent;
  private @Nullable Exchange valuesFailure;
  private @Nullable Diagnostics diagnostics;

  /**
   * Starts empty. Only the counts go on from its predecessor, as clients watch them for change, and
   * the range that it is held against.
   */
  Instrument(Lineup.Member member, LoopContext context, @Nullable Instrument predecessor) {
    this.context = context;
    config = member.config();
    commands = new DeviceCommands(context);
    silence = new SilenceRule(context, commands);
    deadlines = new Deadlines(context, commands);
    measurements = new Measurements(predecessor == null ? 0 : predecessor.measurements.updates());
    inherited = new InheritedRange(predecessor == null ? null : predecessor.inherited);
    configure(member, predecessor == null ? commands : predecessor.commands);
  }

  private void configure(Lineup.Member member, DeviceCommands counted) {
    // With another pv-unit, what was good has become a number in the wrong unit.
    lastUsable =
        Objects.equals(config.pvUnit(), member.config().pvUnit()) ? lastUsable : LastUsable.NONE;
    config = member.config();
    staleAfter = context.config().staleAfter();
    commands.configure(member, counted);
    named.configure(config.variables());
    choosePolls();
    housekeeping.readSetUp(config.identity() != Cadence.OFF);
    measurements.expect(
        config.values() != Cadence.OFF && !context.config().listensOnly(), this::isExpected);
  }

  /** Takes a new configuration. Only a limit that the user has shortened can make a value stale. */
  void reload(Lineup.Member member) {
    Map<Query, OptionalLong> before = new HashMap<>();
    commands.all().forEach(state -> before.put(state.query(), commands.every(state.query())));
    boolean newLimit = !Objects.equals(staleAfter, context.config().staleAfter());
    configure(member, commands);
    named.awaited().forEach(commands::renew);
    changeOrigins(
        origin -> {
          Query query = origin.query();
          long due = origin.at() + deadlines.limit(query);
          boolean asBefore =
              !newLimit
                  && commands.every(query).orElse(0)
                      >= before.getOrDefault(query, OptionalLong.empty()).orElse(0);
          return !origin.came() || origin.failed()
              ? origin
              : origin.until(asBefore ? Math.max(due, origin.staleAt()) : due);
        });
    measurements.keepPromises(
        commands.all().stream().filter(CommandState::isPolled).map(poll -> poll.reply),
        this::isExpected,
        setUp);
  }

  private void changeOrigins(UnaryOperator<Origin> change) {
    measurements.change(change);
    named.change(change);
    commands.all().forEach(state -> state.reply.change(change));
  }

  private boolean isExpected(Query query) {
    return commands.pollsForItself(query) || context.config().listensOnly();
  }

  private void choosePolls() {
    // A device that was never asked who it is gets the benefit of the doubt.
    int revision = setUp.identity() == null ? 7 : setUp.hartRevision();
    int number = config.valuesCommand() == 9 && lacksCommand9 ? 3 : config.valuesCommand();
    long every = config.every().toNanos();
    commands.askValuesWith(
        ValuesQuery.of(number, revision, setUp.mapping()), config.values(), every);
    commands.askCurrent(
        lacksCurrent && commands.values().number() == 9 ? config.values() : Cadence.OFF, every);
    Map<Query, Long> polls = new LinkedHashMap<>();
    named.queries(revision).forEach(query -> polls.put(query, every));
    if (!config.alerts().isEmpty()) {
      boolean flagged =
          status.status().moreStatus() || !Alerts.active(config, status.additional()).isEmpty();
      polls.merge(Alerts.QUERY, Alerts.every(flagged), Math::min);
    }
    commands.askAlso(polls);
  }

  public DeviceCommands commands() {
    return commands;
  }

  public SilenceRule silence() {
    return silence;
  }

  public Housekeeping housekeeping() {
    return housekeeping;
  }

  /** Takes one of its replies, to anybody. */
  void take(Answer answer, @Nullable PollingAddress address, long now) {
    Object content = answer.content();
    Identity known = setUp.identity();
    if (known != null
        && content instanceof Identity fresh
        && !known.configChangeCount().equals(fresh.configChangeCount())) {
      housekeeping.configurationChanged(now);
    }
    setUp.take(content, now);
    if (content instanceof OutputInfo range) {
      inherited.read(range);
    } else if (answer.isGood() && answer.reply().number() == WRITE_RANGE) {
      inherited.ranged();
    }
    boolean busy = answer.exchange().result() == Result.BUSY;
    // A HART-IP server may say "busy" in the device's stead, with a status that is not the
    // device's.
    if (!busy || !answer.exchange().relayed()) {
      status.take(answer, content, setUp.hartRevision(), context.config().listensOnly());
    }
    Origin origin = deadlines.originOf(answer, content, diagnostics(address).isFlaggedStale(), now);
    boolean renewed = answer.isGood() && measure(answer, origin, address, now);
    if (!busy || answer.kind() == Answer.Kind.FINAL) {
      commands.answered(answer, origin);
    } else if (!answer.isDelayed()) {
      commands.putOff(answer);
    }
    if (!busy) {
      housekeeping.answered(answer.reply().number(), status.responseCode(), now);
      named.take(answer, origin, context.config().listensOnly());
      status.ended(origin.query(), answer.exchange());
    }
    if (answer.isGood() && answer.command().effect() != Effect.READ) {
      wrote(origin.query(), now);
    }
    judgeValuesCommand(answer, origin, renewed);
    choosePolls();
    if (measurements.needsMapping() || (config.valuesCommand() == 9 && setUp.hartRevision() == 6)) {
      housekeeping.useMapping(now);
    }
  }

  private boolean measure(
      Answer answer, Origin origin, @Nullable PollingAddress address, long now) {
    if (!answer.command().measures()) {
      return false;
    }
    Sample before = measurements.get(Samples.PV);
    boolean renewed =
        measurements.take(answer.reply().data(), origin, isExpected(origin.query()), setUp);
    Variable pv = measurements.get(Samples.PV).variable();
    if (before.origin().came() && !before.unit().equals(pv.unit())) {
      housekeeping.configurationChanged(now);
    }
    if (measurements.cameWith(Samples.PV, origin)
        && measurements.cameWith(Samples.CURRENT, origin)
        && setUp.currentMode(address).carriesPv(status.status())) {
      float current = measurements.get(Samples.CURRENT).variable().value().value();
      housekeeping.rangeChecked(setUp.fits(pv, current), now);
    }
    return renewed;
  }

  /** A failure holds until the values command is answered, unless that will not be asked again. */
  private void judgeValuesCommand(Answer answer, Origin origin, boolean renewed) {
    if (!origin.query().equals(commands.values().query())) {
      valuesFailure =
          renewed && !(context.polls() && commands.values().isPolled()) ? null : valuesFailure;
      return;
    }
    // Invalid selection: an early HART 7 device without the standard codes.
    int code = origin.responseCode();
    boolean lacks =
        origin.query().number() == 9
            && (answer.isGood()
                ? !renewed
                : code == Housekeeping.NOT_IMPLEMENTED || code == INVALID_SELECTION);
    lacksCommand9 |= lacks;
    if (renewed) {
      // A device with four slots cuts off the loop current, which is asked for last.
      lacksCurrent =
          answer.command().codesIn(answer.reply().data()).size() < origin.query().data().size()
              && !measurements.cameWith(Samples.CURRENT, origin);
    }
    // A delayed response is on its way to an answer.
    if (answer.kind() != Answer.Kind.INTERIM || code == BUSY) {
      valuesFailure = answer.isGood() || lacks ? null : answer.exchange();
    }
  }

  /**
   * Renews what a write touches, whoever sent it, and also if it may only have been carried out.
   */
  public void wrote(Query write, long now) {
    CommandDescriptor command = write.command();
    if (command.is(CommandDescriptor.Trait.RESCALES)) {
      setUp.forgetRange();
    }
    commands.renew(command.touches());
    housekeeping.outdated(command.touches(), now);
    // Of the maker's own commands only the flag tells, and it stays set after the first change.
    if (status.status().configurationChanged()
        && !command.effect().isKnown()
        && commands.every(write).isEmpty()
        && !DeviceConfig.onlyReads(config, write.number(), write.data())) {
      housekeeping.mayHaveChanged(now);
    }
  }

  /**
   * Records a run that got no answer. Once a poll has failed {@code lost-after} times, what it
   * brought is lost.
   *
   * @param conclusive the device is asked in a frame form that it is known to answer
   */
  void failed(Miss miss, boolean conclusive, long now) {
    Query query = miss.query();
    Exchange exchange = miss.exchange();
    boolean givenUp =
        commands.failed(
            state -> state.query().equals(query) || state.key().equals(miss.own()),
            exchange,
            miss.since(),
            now);
    if (conclusive) {
      named.failed(query, exchange, givenUp, now);
      status.ended(query, exchange);
      choosePolls();
    }
    boolean ofValues = conclusive && query.equals(commands.values().query());
    valuesFailure = ofValues ? exchange : valuesFailure;
    // A read on the side may have brought the last value, but the polls go on bringing it.
    boolean ofPoll = isExpected(query);
    if (givenUp && (ofPoll || query.equals(commands.values().query()))) {
      measurements.change(
          sample -> ofPoll || !sample.isPromisedAt(now),
          origin ->
              (origin.came() ? origin.query().equals(query) : ofValues)
                  ? origin.failing(exchange.words(), now)
                  : origin);
    }
  }

  void lost(Loss loss) {
    valuesFailure = null;
    measurements.change(origin -> origin.failing(loss.why(), loss.at()));
    named.lost(loss);
    commands.lost(loss);
  }

  /** Asks anew for all that it has told, because it has just been found or has come back. */
  void found(long now) {
    silence.reset();
    commands.askAgain();
    housekeeping.found(setUp.hartRevision(), now);
  }

  /** Plans the reads that the status of a reply to our master calls for. */
  void followStatus(long now) {
    boolean changed = housekeeping.status(status.status(), status.isAbnormal(), now);
    if (changed && config.identity() == Cadence.OFF) {
      setUp.forgetRange(); // It will not be read again by itself.
    }
    if (status.needsIdentity() && setUp.identity() != null) {
      housekeeping.followExtendedStatus(now);
    }
  }

  List<Field> knownSettings(@Nullable PollingAddress address) {
    Nameplate last = setUp.nameplate(null, address);
    boolean scaled = housekeeping.isCurrent(Housekeeping.RANGE);
    Sample pv = measurements.get(Samples.PV);
    OutputInfo range = scaled ? last.range() : null;
    // Only where both agree, since the PV may be older than a change of its unit.
    boolean sure = range != null && pv.origin().came() && pv.unit().equals(range.unit());
    return new Nameplate(
            null,
            address,
            null,
            housekeeping.isCurrent(Housekeeping.TAG) ? last.tag() : null,
            housekeeping.isCurrent(Housekeeping.LONG_TAG) ? last.longTag() : null,
            range)
        .settings(sure ? pv.unit() : null);
  }

  long valuesStaleAt() {
    Origin lead = measurements.leadOrigin();
    return lead.came() ? lead.staleAt() : Reading.NOT_YET;
  }

  Samples samples() {
    return measurements.samples(setUp, commands.polledUntil());
  }

  List<StoredVariable> variables() {
    return named.all();
  }

  Diagnostics diagnostics(@Nullable PollingAddress address) {
    diagnostics =
        Unchanged.or(
            diagnostics,
            new Diagnostics(
                status.extended(),
                new AdditionalStatus(setUp.hartRevision() >= 6 ? status.additional() : Bytes.EMPTY),
                setUp.currentMode(address),
                valuesFailure,
                status.trouble(),
                inherited.doubt(
                    !context.config().listensOnly() && housekeeping.wants(Housekeeping.RANGE))));
    return diagnostics;
  }
}

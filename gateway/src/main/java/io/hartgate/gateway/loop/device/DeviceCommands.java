package io.hartgate.gateway.loop.device;

import io.hartgate.gateway.config.CommandConfig;
import io.hartgate.gateway.config.CommandConfig.Mode;
import io.hartgate.gateway.config.DeviceConfig;
import io.hartgate.gateway.config.DeviceConfig.Cadence;
import io.hartgate.gateway.loop.device.CommandState.Plan;
import io.hartgate.gateway.loop.queue.Lineup;
import io.hartgate.gateway.loop.snapshot.Key;
import io.hartgate.gateway.loop.snapshot.Origin;
import io.hartgate.gateway.loop.snapshot.Query;
import io.hartgate.gateway.loop.snapshot.Reading;
import io.hartgate.gateway.loop.snapshot.UpdatePeriod;
import io.hartgate.hart.catalog.CommandCatalog;
import io.hartgate.hart.catalog.CommandDescriptor.Trait;
import io.hartgate.hart.frame.Bytes;
import io.hartgate.hart.link.Exchange;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The commands of one instrument. Every outcome reaches each of them that asks the same. */
public final class DeviceCommands {
  /** Every device has the same few, so they are shared. */
  private static final Map<Plan, Plan> USUAL_PLANS = new ConcurrentHashMap<>();

  private final LoopContext context;
  private final CommandState values = builtIn(3);
  private final CommandState identity = builtIn(0);

  /** Holds any reply to command 3, for the box maps. It is never sent itself. */
  private final CommandState command3 = builtIn(3);

  /** Command 2, for a device whose command 9 has no room for the loop current; or none. */
  private List<CommandState> current = List.of();

  private List<CommandState> all = List.of(values, identity, command3);
  private List<CommandState> user = List.of();

  /** The polls for named variables and alerts. They have no index, and no place in the maps. */
  private List<CommandState> extra = List.of();

  private Map<Query, Long> extraPlan = Map.of();

  DeviceCommands(LoopContext context) {
    this.context = context;
  }

  private static CommandState builtIn(int number) {
    return new CommandState(new Key(), read(number, Cadence.OFF, 0), Bytes.EMPTY, 0);
  }

  private static Plan read(int number, Cadence cadence, long every) {
    Mode mode =
        switch (cadence) {
          case POLL -> Mode.POLL;
          case START -> Mode.START;
          case OFF -> Mode.MANUAL;
        };
    Plan plan = new Plan(number, mode, mode == Mode.POLL ? every : 0, true, null);
    return plan.every() == 0 ? USUAL_PLANS.computeIfAbsent(plan, Function.identity()) : plan;
  }

  /**
   * Takes a configuration. The commands that it keeps go on as they are.
   *
   * @param counted the commands whose counts of runs go on, where these are new
   */
  void configure(Lineup.Member member, DeviceCommands counted) {
    DeviceConfig device = member.config();

    // Finding a device reads its identity, so that needs no run at the start.
    identity.replan(
        read(0, device.identity() == Cadence.POLL ? Cadence.POLL : Cadence.OFF, 0), Bytes.EMPTY);
    user = member.commands().stream().map(command -> continued(command, device, counted)).toList();
    gather();
  }

  private void gather() {
    all =
        Stream.of(List.of(values), current, List.of(identity, command3), extra, user)
            .flatMap(List::stream)
            .toList();
  }

  /**
   * Sets the reads for variables and alerts, each with its {@code every}. A new one is due at once.
   */
  void askAlso(Map<Query, Long> polls) {
    if (!polls.equals(extraPlan)) {
      extraPlan = polls;
      extra = polls.entrySet().stream().map(poll -> extra(poll.getKey(), poll.getValue())).toList();
      gather();
    }
  }

  private CommandState extra(Query query, long every) {
    Plan plan = read(query.number(), Cadence.POLL, every);
    for (CommandState kept : extra) {
      if (kept.query().equals(query)) {
        kept.replan(plan, query.data());
        return kept;
      }
    }
    CommandState state = new CommandState(new Key(), plan, query.data(), 0);
    // However often the requests change, the other polls must get their turns.
    extra.forEach(state::waitsForRoundAfter);
    return state;
  }

  private CommandState continued(
      Lineup.UserCommand command, DeviceConfig device, DeviceCommands counted) {
    CommandConfig config = command.config();
    Bytes request = requestOf(config);
    Plan plan =
        new Plan(
            config.number(),
            config.mode(),
            config.every().toNanos(),
            CommandConfig.onlyReads(config.number(), request, device.commands()),
            config);
    CommandState state = byKey(command.key());
    if (state == null) {
      CommandState earlier = counted.byKey(command.key());
      return new CommandState(
          command.key(), plan, request, earlier == null ? 0 : earlier.reply.runs());
    }
    state.replan(plan, request);
    return state;
  }

  /** Command 48 gives the same reply without its bytes, and is then no write. */
  private Bytes requestOf(CommandConfig command) {
    return context.config().readOnly() && CommandCatalog.of(command.number()).is(Trait.ACKNOWLEDGES)
        ? Bytes.EMPTY
        : command.request().in(context.requestBytes());
  }

  /** Sets how the values are asked for. Another request than before goes at once. */
  void askValuesWith(Query query, Cadence cadence, long every) {
    Plan plan = read(query.number(), cadence, every);
    if (!query.equals(values.query()) || !plan.equals(values.plan())) {
      values.replan(plan, query.data());
      askValuesNext();
    }
  }

  void askCurrent(Cadence cadence, long every) {
    if (current.isEmpty() && cadence != Cadence.OFF) {
      current = List.of(builtIn(2));
      gather();
    }
    current.forEach(state -> state.replan(read(2, cadence, every), Bytes.EMPTY));
  }

  private void askValuesNext() {
    if (values.plan().mode() != Mode.MANUAL) {
      values.goNext();
    }
  }

  void followRequests(long now) {
    for (CommandState state : user) {
      CommandConfig config = Objects.requireNonNull(state.plan().user());
      state.follow(requestOf(config), now);
    }
  }

  public CommandState values() {
    return values;
  }

  CommandState identity() {
    return identity;
  }

  CommandState command3() {
    return command3;
  }

  public List<CommandState> all() {
    return all;
  }

  public List<CommandState> user() {
    return user;
  }

  public @Nullable CommandState byKey(@Nullable Key key) {
    return first(state -> state.key().equals(key));
  }

  @Nullable CommandState first(Predicate<CommandState> wanted) {
    for (CommandState state : all) {
      if (wanted.test(state)) {
        return state;
      }
    }
    return null;
  }

  boolean any(Predicate<CommandState> wanted) {
    return first(wanted) != null;
  }

  /** Returns the least {@code every} of the polls that ask this; nothing if none does. */
  OptionalLong every(Query query) {
    long least = Long.MAX_VALUE;
    for (CommandState state : all) {
      if (state.isPolled() && isFilledBy(query, state)) {
        least = Math.min(least, state.plan().every());
      }
    }
    return least == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(least);
  }

  /** A poll for a named variable may bring the PV too, but only as a read on the side does. */
  boolean pollsForItself(Query query) {
    return any(state -> state.isPolled() && state.query().equals(query) && !extra.contains(state));
  }

  boolean asks(Query query) {
    return any(state -> isFilledBy(query, state));
  }

  private boolean isFilledBy(Query query, CommandState state) {
    return state.query().equals(query)
        || (state.query().number() == query.number() && takesAnyRequest(state));
  }

  /**
   * A loop that listens does not choose the request bytes. They only tell its entries apart, so the
   * one entry of a command needs none.
   */
  boolean takesAnyRequest(CommandState state) {
    CommandConfig config = state.plan().user();
    return context.config().listensOnly()
        && config != null
        && !config.request().hasDefault()
        && state.request().equals(config.request().initial())
        && user.stream().filter(other -> other.number() == state.number()).count() == 1;
  }

  /** Notes that a command goes out, which serves every poll that is equal to it. */
  public void sending(CommandState sent, long round, long now) {
    long spacing = UpdatePeriod.leastSpacing(context.config());
    servedBy(sent).forEach(state -> state.sent(round, spacing, now));
  }

  public List<CommandState> servedBy(CommandState sent) {
    return all.stream()
        .filter(
            state -> state == sent || (sent.isPolled() && state.isPolled() && isSame(state, sent)))
        .toList();
  }

  /** Returns the user commands that the loop would send now, if the device were there. */
  public List<Key> awaited() {
    return user.stream().filter(this::isAwaited).map(CommandState::key).toList();
  }

  private boolean isAwaited(CommandState state) {
    return state.isPolled() ? context.polls() : state.isPending() && context.starts();
  }

  private static boolean isSame(CommandState one, CommandState other) {
    return one.number() == other.number() && one.request().equals(other.request());
  }

  void answered(Answer answer, Origin origin) {
    // Commands 11 and 21 answer as command 0 does, and clients look for it in that place.
    boolean identifies = answer.isGood() && answer.command().is(Trait.IDENTIFIES);
    Bytes data = answer.reply().data();
    for (CommandState state : all) {
      if (isFilledBy(origin.query(), state)
          || state.key().equals(answer.own())
          || (state == identity && identifies)) {
        state.reply.answered(answer, data, origin, context.pollingClock());
        if (answer.isBurst() && answer.isGood() && state.isPolled()) {
          state.notBefore(origin.at() + CommandState.BURST_COVERS);
        }
      }
    }
  }

  /**
   * The status of a single run waits for its end, but a poll that stays busy or misheard must not
   * look good.
   */
  void putOff(Answer answer) {
    for (CommandState state : all) {
      if (isFilledBy(answer.query(), state) && isRenewed(state)) {
        state.reply.putOff(answer, context.config().retries());
      }
    }
  }

  void answeredOwn(Key own, Exchange exchange, long now) {
    CommandState state = byKey(own);
    if (state != null) {
      Answer answer = new Answer(null, exchange, Answer.Kind.FINAL);
      state.reply.answered(
          answer,
          answer.reply().data(),
          new Origin(state.query(), 0, now, now, ""),
          context.pollingClock());
    }
  }

  /**
   * Records a run that got no answer, and returns whether {@code lost-after} of them are reached.
   */
  boolean failed(Predicate<CommandState> concerned, Exchange exchange, long since, long now) {
    boolean givenUp = false;
    for (CommandState state : all) {
      if (concerned.test(state)) {
        state.reply.failed(exchange, since);
        if (state.reply.failuresInRow() >= context.config().lostAfter()) {
          state.reply.change(origin -> origin.failing(exchange.words(), now));
          givenUp = true;
        }
      }
    }
    return givenUp;
  }

  /** Makes each read due at once. */
  void askAgain() {
    all.forEach(CommandState::renew);
    askValuesNext();
  }

  /** Makes the poll for a variable due, however rarely it goes. */
  void renew(Query query) {
    extra.stream().filter(state -> state.query().equals(query)).forEach(CommandState::renew);
  }

  /** Makes the polled reads due that a write has outdated. */
  void renew(Set<Integer> numbers) {
    all.stream()
        .filter(state -> state.isPolled() && numbers.contains(state.number()))
        .forEach(CommandState::renew);
  }

  /** What is renewed stays lost until it has been. What was read once holds again on return. */
  void lost(Loss loss) {
    for (CommandState state : all) {
      if (isRenewed(state) && state.reply.hasRun()) {
        state.reply.lostWithDevice(loss.result(), loss.why(), loss.at());
      }
    }
  }

  /** Returns whether anything is being polled, or read at the start, or waits to be. */
  boolean anyWork() {
    return values.plan().mode() == Mode.START || any(this::isAwaited);
  }

  /** Returns whether a device that has answered its probe will have to answer more. */
  boolean asksMoreThanIdentity() {
    return values.plan().mode() != Mode.MANUAL
        || any(state -> state.isPolled() && !state.query().command().is(Trait.IDENTIFIES));
  }

  /** Returns a command that may be sent to look for the device, in place of command 0. */
  public @Nullable CommandState probe() {
    return first(
        state ->
            (state.isPolled() ? context.polls() : state.plan().mode() == Mode.START)
                && state.mayGoAtWill());
  }

  /** Returns the last deadline of all that is polled and has come. */
  long polledUntil() {
    long until = Reading.NOT_YET;
    for (CommandState state : all) {
      if (state.isPolled() && state.reply.origin().came()) {
        until = Math.max(until, state.reply.origin().staleAt());
      }
    }
    return until;
  }

  /** Returns whether its reply comes again and again, rather than from one run. */
  boolean isRenewed(CommandState state) {
    if (state.isPolled() || every(state.query()).isPresent()) {
      return true;
    }
    // Values that were only read on the side must not stay in a box map for ever.
    return state == command3 && !any(other -> other != command3 && isConfigured3(other));
  }

  private boolean isConfigured3(CommandState state) {
    return state.number() == 3 && (state != values || values.plan().mode() != Mode.MANUAL);
  }
}

package io.hartgate.gateway.loop.device;

import io.hartgate.gateway.loop.Seconds;
import io.hartgate.gateway.loop.snapshot.Origin;
import io.hartgate.gateway.loop.snapshot.Query;
import io.hartgate.gateway.loop.snapshot.Reading;
import io.hartgate.hart.command.DeviceVariables;
import io.hartgate.hart.command.Variable;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives each reply of one instrument its time and deadline, from the pace of its own query alone.
 */
final class Deadlines {
  /** More than a device has commands. Clients and other masters can ask without end. */
  private static final int MAX_QUERIES = 256;

  /** Time stamps count 1/32 ms, and start again each day. */
  private static final long NANOS_PER_TICK = 31_250;

  private static final long TICKS_PER_DAY = 24 * 3600 * 32_000L;

  /** The slowest that a wireless device publishes. */
  private static final long SLOWEST_STAMPS = Seconds.of(3600);

  /** The last two of a series of times. */
  private record Two(long last, long before) {
    static final Two NONE = new Two(0, 0);

    Two then(long next) {
      return next == last && next == before ? this : new Two(next, last);
    }
  }

  /** How the replies to one query have been coming. */
  private static final class Pace {
    long at = Reading.NOT_YET;
    Two intervals = Two.NONE;
    Two delays = Two.NONE;
    Two stampIntervals = Two.NONE;
    long stamp;
    @Nullable Variable stamped;

    /** The lesser of two, so that one outage does not count. */
    long observed() {
      return Math.min(intervals.last(), intervals.before());
    }

    /** Returns the period that the other end has shown to be its own. */
    long stated() {
      long stamps =
          stampIntervals.before() == 0
              ? stampIntervals.last()
              : Math.min(stampIntervals.last(), stampIntervals.before());
      return Math.max(stamps, Math.max(delays.last(), delays.before()));
    }

    /** Takes a time stamp, and returns whether it is that of the last reply. Zero means none. */
    boolean repeats(DeviceVariables reply) {
      long next = reply.timeStamp().orElse(0);
      Variable first = reply.slots().get(0).variable();
      // A value that has moved is new, whatever a stopped clock says.
      boolean same = next != 0 && next == stamp && first.equals(stamped);
      long interval = Math.floorMod(next - stamp, TICKS_PER_DAY) * NANOS_PER_TICK;
      if (next != 0 && stamp != 0 && interval > 0 && interval <= SLOWEST_STAMPS) {
        stampIntervals = stampIntervals.then(interval);
      }
      stamp = next;
      stamped = first;
      return same;
    }
  }

  private final Map<Query, Pace> paces = new HashMap<>(4);
  private final LoopContext context;
  private final DeviceCommands commands;

  Deadlines(LoopContext context, DeviceCommands commands) {
    this.context = context;
    this.commands = commands;
  }

  /**
   * A wireless gateway answers from its cache, and only the time stamp shows that nothing is new.
   *
   * @param flaggedStale the gateway says so itself, so the value stays on show as uncertain
   */
  Origin originOf(Answer answer, @Nullable Object content, boolean flaggedStale, long now) {
    Query query = answer.query();
    long at = now;
    if (answer.isGood() && (query.command().measures() || commands.asks(query))) {
      if (paces.size() >= MAX_QUERIES) {
        paces.keySet().removeIf(old -> !commands.asks(old));
      }
      Pace pace = paces.computeIfAbsent(query, unused -> new Pace());
      boolean cached =
          context.config().link().relayed()
              && content instanceof DeviceVariables stamped
              && pace.repeats(stamped);
      pace.delays = pace.delays.then(answer.delay());
      if (!cached) {
        pace.intervals = pace.intervals.then(pace.at == Reading.NOT_YET ? 0 : now - pace.at);
        pace.at = now;
      }
      at = pace.at;
    }
    long from = flaggedStale && context.config().staleAfter() == null ? now : at;
    return new Origin(query, answer.reply().payload().u8(0), at, from + limit(query), "");
  }

  /** Returns the time that an origin holds for, under the configuration in force. */
  long limit(Query query) {
    Pace pace = paces.getOrDefault(query, new Pace());
    return context
        .staleness()
        .limit(pace.observed(), pace.stated(), commands.every(query).orElse(0));
  }
}

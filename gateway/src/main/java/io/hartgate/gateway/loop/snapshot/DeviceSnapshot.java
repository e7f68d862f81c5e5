package io.hartgate.gateway.loop.snapshot;

import io.hartgate.gateway.config.AlertConfig;
import io.hartgate.gateway.config.CommandConfig;
import io.hartgate.gateway.config.DeviceConfig;
import io.hartgate.gateway.config.StandardVariable;
import io.hartgate.hart.command.DeviceStatus;
import io.hartgate.hart.command.Unit;
import io.hartgate.hart.frame.Bytes;
import io.hartgate.hart.port.Ticker;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Everything known of a device at one moment. Age is judged by the reader, so that values turn lost
 * even if their loop has stopped publishing: hence the methods that take the time.
 *
 * @param variables its named variables, in the order of the configuration
 * @param responseCode of its last reply
 * @param status of its last reply
 * @param additionalStatus the data of its last command 48 reply; empty before
 * @param command0 the identity reply as bytes, for the box maps
 * @param command3 the dynamic variables as bytes, for the box maps
 * @param commands its user commands, in the order of the configuration
 * @param bursting bursts from it are being heard
 * @param counters since they were last reset
 * @param replyTime nanoseconds from the end of our last answered request to the start of its reply
 * @param failures its last failed exchanges, newest first
 * @param notice what the user should know about it, in words; or empty
 */
public record DeviceSnapshot(
    Key key,
    DeviceConfig config,
    Contact contact,
    Nameplate nameplate,
    Samples samples,
    List<StoredVariable> variables,
    LastUsable lastUsable,
    int responseCode,
    DeviceStatus status,
    Bytes additionalStatus,
    Diagnostics diagnostics,
    StoredReply command0,
    StoredReply command3,
    List<StoredReply> commands,
    boolean bursting,
    Counters counters,
    long replyTime,
    List<Failure> failures,
    String notice) {

  public enum Contact {
    /** Not yet asked or heard. */
    UNKNOWN,
    ONLINE,
    LOST
  }

  public Verdict verdict(long now) {
    return QualityRule.verdict(this, now);
  }

  public Quality quality(long now) {
    return verdict(now).quality();
  }

  public Ne107 ne107(long now) {
    return verdict(now).ne107();
  }

  public Values values(long now) {
    return QualityRule.values(this, now);
  }

  /** Returns the named variable at this position of {@link DeviceConfig#variables}. */
  public NamedValue variable(int index, long now) {
    return QualityRule.variable(this, config.variables().get(index), variables.get(index), now);
  }

  /**
   * Returns a {@link StandardVariable} by its keyword, or a named variable as the configuration
   * spells it. One that the device lacks has never come.
   */
  public NamedValue variable(String name, long now) {
    int index = config.variableNamed(name);
    if (index >= 0) {
      return variable(index, now);
    }
    return StandardVariable.named(name)
        .map(which -> QualityRule.standard(this, which, verdict(now), values(now)))
        .orElseGet(
            () ->
                new NamedValue(
                    name,
                    Float.NaN,
                    Unit.NOT_USED,
                    Values.NO_STATUS,
                    Reading.NOT_YET,
                    new Verdict(Quality.NOTHING_YET, ne107(now), "it is not configured")));
  }

  /** Returns this with what was usable when it was last heard among {@link #lastUsable}. */
  public DeviceSnapshot remembering(long heardAt) {
    return new DeviceSnapshot(
        key,
        config,
        contact,
        nameplate,
        samples,
        variables,
        lastUsable.after(this, heardAt),
        responseCode,
        status,
        additionalStatus,
        diagnostics,
        command0,
        command3,
        commands,
        bursting,
        counters,
        replyTime,
        failures,
        notice);
  }

  /** Returns all its named variables, in the order of the configuration. */
  public List<NamedValue> namedValues(long now) {
    return IntStream.range(0, variables.size()).mapToObj(i -> variable(i, now)).toList();
  }

  /** Returns the configured alerts that were set in its last reply to command 48. */
  public List<AlertConfig> alerts() {
    return Alerts.active(config, additionalStatus);
  }

  /** Returns what somebody should look into although its quality does not tell; or nothing. */
  public String attention(long now) {
    return QualityRule.attention(this, now);
  }

  /** Returns when its values last came; {@link Reading#NOT_YET} before. */
  public long updatedAt() {
    return samples.leadOrigin().at();
  }

  /** Returns the reply to one of its user commands, given the loop's request area. */
  public Reading reading(
      CommandConfig command, Bytes requestArea, QualityRule.Ageing ageing, long now) {
    StoredReply reply = commands.get(command.index() - config.commands().get(0).index());
    return QualityRule.reading(this, reply, command.request().in(requestArea), ageing, now);
  }

  /** Returns {@link #command0} or {@link #command3} as it is to be shown. */
  public Reading reading(StoredReply reply, QualityRule.Ageing ageing, long now) {
    return QualityRule.reading(this, reply, Bytes.EMPTY, ageing, now);
  }

  /** Returns the next time after {@code now} at which age alone may change what is shown. */
  public long nextDeadline(long now) {
    long next = earliest(Ticker.NEVER, samples.polledUntil(), now);
    for (Sample sample : samples.variables()) {
      next = earliest(next, sample.origin().staleAt(), now);
    }
    for (Sample sample : samples.statuses()) {
      next = earliest(next, sample.origin().staleAt(), now);
    }
    for (StoredVariable variable : variables) {
      next = earliest(next, variable.origin().staleAt(), now);
    }
    for (StoredReply reply : commands) {
      next = earliest(next, reply, now);
    }
    return earliest(earliest(next, command0, now), command3, now);
  }

  private static long earliest(long next, StoredReply reply, long now) {
    return earliest(earliest(next, reply.origin().staleAt(), now), reply.keptUntil(), now);
  }

  private static long earliest(long next, long deadline, long now) {
    return deadline > now ? Math.min(next, deadline) : next;
  }
}

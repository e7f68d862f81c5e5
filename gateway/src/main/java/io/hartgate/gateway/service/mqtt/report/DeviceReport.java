package io.hartgate.gateway.service.mqtt.report;

import io.hartgate.gateway.config.NumberType;
import io.hartgate.gateway.loop.snapshot.Ne107;
import io.hartgate.gateway.loop.snapshot.Quality;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A device at one moment.
 *
 * @param time milliseconds since 1970
 * @param status the device status byte of its last reply
 * @param values one for each {@link PublishedValue}, in that order
 * @param variables its named variables, in the order of the configuration
 * @param alerts the texts of those that are set; null for a device that has none configured
 */
public record DeviceReport(
    DeviceId id,
    long time,
    Quality quality,
    Ne107 ne107,
    int status,
    List<Value> values,
    Labels labels,
    List<Named> variables,
    @Nullable List<String> alerts) {

  /**
   * One measurement.
   *
   * @param number NaN where there is none
   * @param range null where none is known
   * @param quality never better than the device's
   */
  public record Value(
      PublishedValue quantity, float number, String unit, @Nullable Range range, Quality quality) {
    public boolean isPresent() {
      return !Float.isNaN(number);
    }
  }

  /** The ends of a scale, in its value's unit. */
  public record Range(double low, double high) {}

  /**
   * One named variable.
   *
   * @param number null where there is none
   */
  public record Named(
      String name, NumberType type, @Nullable Number number, String unit, Quality quality) {
    Named lost() {
      return new Named(name, type, null, unit, Quality.LOST);
    }
  }

  /** Who the device is. What is not known is empty. */
  public record Labels(
      String tag, String longTag, String uniqueId, String manufacturer, String model) {}

  /** Whether the device is answering, if only for a named variable. */
  public boolean isAlive() {
    return (quality != Quality.NOTHING_YET && quality != Quality.LOST)
        || variables.stream().anyMatch(variable -> variable.number() != null);
  }

  /** Returns this device as lost. It keeps no number that could be taken for a live one. */
  public DeviceReport lost(long when) {
    return valuesLost(when, variables.stream().map(Named::lost).toList());
  }

  /** Returns this device with its values lost. Named variables have polls of their own. */
  DeviceReport valuesLost(long when, List<Named> named) {
    List<Value> none =
        values.stream()
            .map(
                value ->
                    new Value(
                        value.quantity(), Float.NaN, value.unit(), value.range(), Quality.LOST))
            .toList();
    return new DeviceReport(
        id, when, Quality.LOST, Ne107.UNKNOWN, status, none, labels, named, alerts);
  }
}

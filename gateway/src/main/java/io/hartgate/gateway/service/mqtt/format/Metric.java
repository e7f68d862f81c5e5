package io.hartgate.gateway.service.mqtt.format;

import io.hartgate.gateway.config.Keyword;
import io.hartgate.gateway.config.NumberType;
import io.hartgate.gateway.loop.snapshot.Quality;
import io.hartgate.gateway.service.mqtt.report.DeviceReport;
import io.hartgate.gateway.service.mqtt.report.PublishedValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One Sparkplug metric, without its alias and time.
 *
 * @param value of the Java type that its {@link Type} names; null for none
 * @param unit empty for none
 * @param range null for none
 * @param quality the code of its Quality property; null for none
 */
record Metric(
    String name,
    Type type,
    @Nullable Object value,
    String unit,
    DeviceReport.@Nullable Range range,
    @Nullable Integer quality) {
  // The only codes that Sparkplug allows.
  private static final int BAD = 0;
  private static final int GOOD = 192;
  private static final int STALE = 500;

  /** Sparkplug's data types, of Integer, Long, Float, Double, Boolean and String. */
  enum Type {
    INT32(3),
    INT64(4),
    FLOAT(9),
    DOUBLE(10),
    BOOLEAN(11),
    STRING(12);

    final int code;

    Type(int code) {
      this.code = code;
    }
  }

  static Metric plain(String name, Type type, Object value) {
    return new Metric(name, type, value, "", null, null);
  }

  /**
   * Returns a device's metrics: the same names in the same order, until a reload changes its
   * variables or alerts.
   */
  static List<Metric> of(DeviceReport report) {
    List<Metric> metrics = new ArrayList<>();
    for (DeviceReport.Value value : report.values()) {
      Float number = value.isPresent() ? value.number() : null;
      metrics.add(
          new Metric(
              name(value.quantity()),
              Type.FLOAT,
              number,
              value.unit(),
              value.range(),
              code(value.quality())));
    }
    metrics.add(plain("Quality", Type.STRING, Keyword.of(report.quality())));
    metrics.add(plain("NE107", Type.STRING, Keyword.of(report.ne107())));
    metrics.add(plain("Device Status", Type.INT32, report.status()));
    metrics.add(plain("Properties/Tag", Type.STRING, report.labels().tag()));
    metrics.add(plain("Properties/Long Tag", Type.STRING, report.labels().longTag()));
    metrics.add(plain("Properties/Unique ID", Type.STRING, report.labels().uniqueId()));
    metrics.add(plain("Properties/Manufacturer", Type.STRING, report.labels().manufacturer()));
    metrics.add(plain("Properties/Model", Type.STRING, report.labels().model()));
    List<String> alerts = report.alerts();
    if (alerts != null) {
      metrics.add(plain("Alerts", Type.STRING, String.join("; ", alerts)));
    }
    for (DeviceReport.Named variable : report.variables()) {
      metrics.add(
          new Metric(
              "Variables/" + variable.name(),
              type(variable.type()),
              variable.number(),
              variable.unit(),
              null,
              code(variable.quality())));
    }
    return metrics;
  }

  /** Returns what a birth tells of it, beside its value. */
  Metric declaration() {
    return new Metric(name, type, null, unit, range, null);
  }

  private static Type type(NumberType type) {
    return switch (type) {
      case FLOAT32 -> Type.FLOAT;
      case FLOAT64 -> Type.DOUBLE;
      case INT8, UINT8, INT16, UINT16, UINT24, INT32, UINT32 -> Type.INT64;
    };
  }

  private static String name(PublishedValue quantity) {
    return switch (quantity) {
      case PV, SV, TV, QV -> quantity.name();
      case LOOP_CURRENT -> "Loop Current";
      case PERCENT_OF_RANGE -> "Percent of Range";
    };
  }

  /** Sparkplug has no "uncertain", and such a value must not pass for good. */
  private static int code(Quality quality) {
    return switch (quality) {
      case GOOD -> GOOD;
      case UNCERTAIN, BAD -> BAD;
      case NOTHING_YET, LOST -> STALE;
    };
  }
}

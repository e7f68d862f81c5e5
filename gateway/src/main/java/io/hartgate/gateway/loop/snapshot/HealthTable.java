package io.hartgate.gateway.loop.snapshot;

import io.hartgate.gateway.config.AlertConfig;
import io.hartgate.gateway.config.AlertConfig.Category;
import io.hartgate.gateway.config.VariableConfig;
import io.hartgate.hart.catalog.UnitNames;
import io.hartgate.hart.command.DeviceStatus;
import io.hartgate.hart.command.ExtendedStatus;
import io.hartgate.hart.command.Unit;
import io.hartgate.hart.command.VariableStatus;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The part of {@link QualityRule} that judges fresh values: the table in docs/concepts.md. */
final class HealthTable {
  private static final String STALE_DATA =
      "the gateway in front of the device reports that its data is stale";
  private static final int NOT_UPDATED = 8;
  private static final String NOT_UPDATED_WORDS =
      "the device says that the value was not updated (response code 8)";
  private static final int CRITICAL_POWER = 0x04;

  // Standard status 0.
  private static final int SIMULATED = 0x01;
  private static final int MEMORY_OR_ELECTRONICS = 0x02 | 0x04 | 0x40;
  private static final int SUPPLY_OR_ENVIRONMENT = 0x10 | 0x20;

  // Standard status 1.
  private static final int STATUS_SIMULATED = 0x01;
  private static final int BATTERY = 0x08;

  /** What a row leaves to later rows is good in it. */
  private record Row(
      Quality quality,
      Ne107 ne107,
      Function<HealthTable, String> reason,
      Predicate<HealthTable> applies) {
    Row(Quality quality, Ne107 ne107, String reason, Predicate<HealthTable> applies) {
      this(quality, ne107, unused -> reason, applies);
    }
  }

  private static final List<Row> ROWS =
      List.of(
          alerts(Category.FAILURE, Quality.BAD, Ne107.FAILURE),
          failure("the device reports a fault of its own", it -> it.status.malfunction()),
          failure("the device reports a failure", it -> it.extended.failure()),
          failure(
              "the device reports a memory or electronics fault",
              it -> it.standard(0, MEMORY_OR_ELECTRONICS)),
          failure("the device marks its PV as bad", it -> it.pvIs(VariableStatus.Quality.BAD)),
          failure(
              "the PV is not a finite number",
              it -> it.hasPv && !Float.isFinite(it.values.pv().value().value())),
          failure(
              "the PV has the unit \"not used\", so it is no measurement",
              it -> it.hasPv && it.values.pv().unit().equals(Unit.NOT_USED)),
          failure(
              "the loop current is at a failure level (NAMUR NE 43)",
              it ->
                  it.diagnostics.currentMode().carriesPv(it.status)
                      && Diagnostics.isAlarmCurrent(it.values.loopCurrent().value())),
          new Row(
              Quality.UNCERTAIN,
              Ne107.GOOD,
              it -> it.diagnostics.rangeDoubt(),
              it -> !it.diagnostics.rangeDoubt().isEmpty()),
          alerts(Category.FUNCTION_CHECK, Quality.UNCERTAIN, Ne107.FUNCTION_CHECK),
          check("the device reports a function check", it -> it.extended.functionCheck()),
          check("a variable is simulated", it -> it.standard(0, SIMULATED)),
          check("the PV is set by hand", it -> it.pvIs(VariableStatus.Quality.FIXED)),
          goodBut(Ne107.FUNCTION_CHECK, it -> it.standard(1, STATUS_SIMULATED)),
          goodBut(
              Ne107.FUNCTION_CHECK,
              it ->
                  it.status.currentFixed()
                      && it.diagnostics.currentMode() == Diagnostics.CurrentMode.FOLLOWS_PV),
          alerts(Category.OUT_OF_SPECIFICATION, Quality.UNCERTAIN, Ne107.OUT_OF_SPECIFICATION),
          outside(
              "a variable is beyond its sensor's limits",
              it -> it.status.pvOutOfLimits() || it.status.otherOutOfLimits()),
          outside(
              "the PV is outside the range that 4-20 mA is set to",
              it -> it.status.currentSaturated()),
          outside(
              "the device reports that it is out of specification",
              it -> it.extended.outOfSpecification()),
          outside(
              "the device's supply or environment is out of range",
              it -> it.standard(0, SUPPLY_OR_ENVIRONMENT)),
          outside(
              "the device marks its PV as poor or limited",
              it -> ofStatus(it.pvStatus) == Quality.UNCERTAIN),
          new Row(Quality.UNCERTAIN, Ne107.GOOD, STALE_DATA, it -> it.diagnostics.isFlaggedStale()),
          new Row(
              Quality.UNCERTAIN, Ne107.GOOD, NOT_UPDATED_WORDS, it -> it.valuesCode == NOT_UPDATED),
          alerts(Category.MAINTENANCE, Quality.GOOD, Ne107.MAINTENANCE),
          goodBut(
              Ne107.MAINTENANCE,
              it ->
                  it.extended.maintenanceRequired()
                      || (it.extended.bits() & CRITICAL_POWER) != 0
                      || it.standard(1, BATTERY)));

  private final DeviceStatus status;
  private final Diagnostics diagnostics;
  private final ExtendedStatus extended;
  private final Values values;
  private final int pvStatus;
  private final int valuesCode;
  private final boolean hasPv;
  private final List<AlertConfig> alerts;

  private HealthTable(DeviceSnapshot device, Values values) {
    this.status = device.status();
    this.diagnostics = device.diagnostics();
    this.extended = diagnostics.extended();
    this.values = values;
    this.alerts = device.alerts();
    this.pvStatus = values.statuses().get(Samples.PV);
    this.valuesCode = device.samples().leadOrigin().responseCode();
    Sample pv = device.samples().variables().get(Samples.PV);
    this.hasPv = pv.origin().came() && pv.variable().equals(values.pv());
  }

  /** These come first among their like, because the maker's words say more than ours. */
  private static Row alerts(Category category, Quality quality, Ne107 state) {
    return new Row(
        quality,
        state,
        it -> quality == Quality.GOOD ? "" : it.alertTexts(category),
        it -> !it.alerts.isEmpty() && !it.alertTexts(category).isEmpty());
  }

  private String alertTexts(Category category) {
    return alerts.stream()
        .filter(alert -> alert.ne107() == category)
        .map(AlertConfig::text)
        .collect(Collectors.joining("; "));
  }

  private static Row failure(String reason, Predicate<HealthTable> applies) {
    return new Row(Quality.BAD, Ne107.FAILURE, reason, applies);
  }

  private static Row check(String reason, Predicate<HealthTable> applies) {
    return new Row(Quality.UNCERTAIN, Ne107.FUNCTION_CHECK, reason, applies);
  }

  private static Row outside(String reason, Predicate<HealthTable> applies) {
    return new Row(Quality.UNCERTAIN, Ne107.OUT_OF_SPECIFICATION, reason, applies);
  }

  private static Row goodBut(Ne107 state, Predicate<HealthTable> applies) {
    return new Row(Quality.GOOD, state, "", applies);
  }

  /** The quality and the NE 107 state each come from the first row that gives them as not good. */
  static Verdict verdict(DeviceSnapshot device, Values values) {
    HealthTable table = new HealthTable(device, values);
    String reason = wrongUnit(device);
    Quality quality = reason.isEmpty() ? Quality.GOOD : Quality.BAD;
    Ne107 state = Ne107.GOOD;
    for (Row row : ROWS) {
      if (row.applies().test(table)) {
        reason = quality == Quality.GOOD ? row.reason().apply(table) : reason;
        quality = quality == Quality.GOOD ? row.quality() : quality;
        state = state == Ne107.GOOD ? row.ne107() : state;
      }
    }
    return new Verdict(quality, state, reason);
  }

  /** Judges what a fresh named variable says of itself, which leaves NE 107 alone. */
  static Verdict ofVariable(VariableConfig config, StoredVariable stored) {
    Quality marked = ofStatus(stored.status());
    Unit unit = stored.unit();
    if (unit.equals(Unit.NOT_USED)) {
      return own(Quality.BAD, "the device marks it as \"not used\"; check its code");
    }
    if (config.source() instanceof VariableConfig.ByCode source
        && source.unit() != null
        && !unit.equals(source.unit())) {
      return own(
          Quality.BAD,
          "it is in %s, but its `unit` is %s"
              .formatted(UnitNames.of(unit), UnitNames.of(source.unit())));
    }
    if (!Double.isFinite(stored.value().doubleValue())) {
      return own(Quality.BAD, "it is not a finite number");
    }
    if (marked != Quality.GOOD) {
      return own(
          marked,
          "the device marks it as "
              + (marked == Quality.BAD ? "bad" : "poor, limited or set by hand"));
    }
    // The code means something else in a maker's own command, but is a warning there too.
    return stored.origin().responseCode() == NOT_UPDATED
        ? own(Quality.UNCERTAIN, NOT_UPDATED_WORDS)
        : own(Quality.GOOD, "");
  }

  private static Verdict own(Quality quality, String reason) {
    return new Verdict(quality, Ne107.GOOD, reason);
  }

  /** Returns why its measurements are not the present ones of the right instrument; or nothing. */
  static String distrust(DeviceSnapshot device) {
    String unit = wrongUnit(device);
    return unit.isEmpty() && device.diagnostics().isFlaggedStale() ? STALE_DATA : unit;
  }

  /** Returns how the PV's unit differs from {@code pv-unit}, in words; or nothing. */
  private static String wrongUnit(DeviceSnapshot device) {
    Sample pv = device.samples().variables().get(Samples.PV);
    Unit wanted = device.config().pvUnit();
    Unit given = pv.unit();
    if (wanted == null || !pv.origin().came() || wanted.equals(given)) {
      return "";
    }
    return "the PV is in %s, but `pv-unit` is %s; another instrument may have been fitted, or its unit changed"
        .formatted(UnitNames.of(given), UnitNames.of(wanted));
  }

  static Quality ofStatus(int bits) {
    if (bits == Values.NO_STATUS) {
      return Quality.GOOD;
    }
    VariableStatus status = new VariableStatus(bits);
    return switch (status.quality()) {
      case BAD -> Quality.BAD;
      case POOR, FIXED -> Quality.UNCERTAIN;
      case GOOD -> status.limit() == VariableStatus.Limit.NONE ? Quality.GOOD : Quality.UNCERTAIN;
    };
  }

  private boolean standard(int index, int mask) {
    return (diagnostics.standard().standardStatus(index).orElse(0) & mask) != 0;
  }

  private boolean pvIs(VariableStatus.Quality quality) {
    return pvStatus != Values.NO_STATUS && new VariableStatus(pvStatus).quality() == quality;
  }
}

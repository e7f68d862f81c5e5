package io.hartgate.gateway.service.opcua.model;

import io.hartgate.gateway.config.Keyword;
import io.hartgate.gateway.config.NumberType;
import io.hartgate.gateway.config.StandardVariable;
import io.hartgate.gateway.config.VariableConfig;
import io.hartgate.gateway.loop.snapshot.DeviceSnapshot;
import io.hartgate.gateway.loop.snapshot.NamedValue;
import io.hartgate.hart.command.OutputInfo;
import io.hartgate.hart.command.Unit;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.structured.Range;

/**
 * One measurement of a device, as PA-DIM's AnalogSignalType.
 *
 * @param variable what {@link DeviceSnapshot#variable(String, long)} calls it
 * @param wide whether a Float cannot hold all its values
 */
record Signal(String name, String variable, boolean wide) {
  static final String SET = "/SignalSet";

  /** OPC UA's way to say that the limits are not known. */
  private static final Range NO_RANGE = new Range(Double.NaN, Double.NaN);

  static Signal of(StandardVariable which) {
    String name =
        switch (which) {
          case CURRENT -> "LoopCurrent";
          case PERCENT -> "PercentOfRange";
          default -> which.name();
        };
    return new Signal(name, Keyword.of(which), false);
  }

  static Signal of(VariableConfig config) {
    return new Signal(config.name(), config.name(), config.type() != NumberType.FLOAT32);
  }

  List<Part> parts() {
    Part signal = Part.of(SET, new QualifiedName(Ids.OWN, name), Ids.ANALOG_SIGNAL_TYPE, null);
    Part value =
        Part.of(
            signal.path(),
            new QualifiedName(Ids.PADIM, "AnalogSignal"),
            Ids.ANALOG_SIGNAL_VARIABLE_TYPE,
            new Part.Content(wide ? NodeIds.Double : NodeIds.Float, this::value, this));
    return List.of(
        signal,
        Part.property(
            signal.path(),
            new QualifiedName(Ids.PADIM, "SignalTag"),
            NodeIds.String,
            (device, now) -> Shown.good(device.config().name() + "." + name)),
        value,
        Part.property(
            value.path(),
            new QualifiedName(0, "EngineeringUnits"),
            NodeIds.EUInformation,
            this::shownUnit),
        Part.property(
            value.path(), new QualifiedName(0, "EURange"), NodeIds.Range, this::shownRange));
  }

  private Shown value(DeviceSnapshot device, long now) {
    NamedValue value = device.variable(variable, now);
    Number number = value.value();
    return Statuses.measurement(
        value, wide ? (Object) number.doubleValue() : (Object) number.floatValue());
  }

  private Shown shownUnit(DeviceSnapshot device, long now) {
    NamedValue value = device.variable(variable, now);
    boolean known = !value.unit().equals(Unit.NOT_USED);
    return Statuses.setting(value.verdict().quality(), known ? Units.of(value.unit()) : null);
  }

  private Shown shownRange(DeviceSnapshot device, long now) {
    NamedValue value = device.variable(variable, now);
    return Statuses.setting(value.verdict().quality(), range(device, value.unit()));
  }

  /** What gives the number its meaning. */
  record Scale(Unit unit, Range range) {}

  Scale scale(DeviceSnapshot device, long now) {
    Unit unit = device.variable(variable, now).unit();
    return new Scale(unit, range(device, unit));
  }

  private Range range(DeviceSnapshot device, Unit unit) {
    return switch (variable) {
      case "pv" -> pvRange(device, unit);
      case "current" -> new Range(4.0, 20.0);
      case "percent" -> new Range(0.0, 100.0);
      default -> NO_RANGE;
    };
  }

  private static Range pvRange(DeviceSnapshot device, Unit unit) {
    OutputInfo range = device.nameplate().range();
    if (range == null || !range.unit().equals(unit)) {
      return NO_RANGE;
    }
    double at4 = range.lower().value();
    double at20 = range.upper().value();
    return new Range(Math.min(at4, at20), Math.max(at4, at20));
  }
}

package io.hartgate.gateway.loop.snapshot;

import io.hartgate.gateway.config.DeviceConfig;
import io.hartgate.gateway.config.StandardVariable;
import io.hartgate.gateway.config.VariableConfig;
import io.hartgate.hart.frame.Bytes;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The last value of each of an instrument's variables that was good or uncertain. The loop keeps
 * them, so that they do not depend on when somebody last looked.
 *
 * @param standard the floats of the standard variables, in their order; NaN where there was none
 */
public record LastUsable(Bytes standard, Map<VariableConfig.Source, Number> named) {

  public static final LastUsable NONE =
      new LastUsable(Bytes.repeat(0xFF, Float.BYTES * StandardVariable.values().length), Map.of());

  /** Returns them after a device has been heard. */
  LastUsable after(DeviceSnapshot device, long heardAt) {
    ByteBuffer nextStandard = ByteBuffer.wrap(standard.toArray());
    Verdict verdict = device.verdict(heardAt);
    Values values = device.values(heardAt);
    for (StandardVariable variable : StandardVariable.values()) {
      NamedValue value = QualityRule.standard(device, variable, verdict, values);
      if (value.verdict().quality().isUsable()) {
        nextStandard.putFloat(place(variable), value.value().floatValue());
      }
    }
    Map<VariableConfig.Source, Number> nextNamed = new HashMap<>();
    List<VariableConfig> variables = device.config().variables();
    for (int i = 0; i < variables.size(); i++) {
      NamedValue value = device.variable(i, heardAt);
      VariableConfig.Source source = variables.get(i).source();
      Number number = value.verdict().quality().isUsable() ? value.value() : named.get(source);
      if (number != null) {
        nextNamed.put(source, number);
      }
    }
    return new LastUsable(Bytes.copyOf(nextStandard.array()), Map.copyOf(nextNamed));
  }

  private static int place(StandardVariable variable) {
    return Float.BYTES * variable.position();
  }

  /** Takes a name as {@link DeviceSnapshot#variable(String, long)} does. Null if there was none. */
  public @Nullable Number of(DeviceConfig device, String name) {
    int index = device.variableNamed(name);
    return index >= 0
        ? named.get(device.variables().get(index).source())
        : StandardVariable.named(name)
            .map(variable -> Float.intBitsToFloat(standard.bits32(place(variable))))
            .filter(value -> !value.isNaN())
            .orElse(null);
  }
}

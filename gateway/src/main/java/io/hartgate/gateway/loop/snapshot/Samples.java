package io.hartgate.gateway.loop.snapshot;

import java.util.List;

/**
 * A device's measurements as they are stored. Show them through {@link DeviceSnapshot#values}.
 *
 * @param variables PV, SV, TV, QV, the loop current and percent of range
 * @param statuses those of the first four, from command 9
 * @param lead the variable whose age is that of the device's values: the PV, or the loop current
 *     where only that comes
 * @param expected whether the lead is asked for, rather than read on the side
 * @param polledUntil the last deadline of all that the device is polled for
 * @param updates how often the lead has come
 */
public record Samples(
    List<Sample> variables,
    List<Sample> statuses,
    int lead,
    boolean expected,
    long polledUntil,
    long updates) {
  public static final int PV = 0;
  public static final int DYNAMIC = 4;
  public static final int CURRENT = 4;
  public static final int PERCENT = 5;

  public Origin leadOrigin() {
    return variables.get(lead).origin();
  }
}

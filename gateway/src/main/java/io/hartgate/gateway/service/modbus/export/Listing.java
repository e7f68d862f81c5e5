package io.hartgate.gateway.service.modbus.export;

import io.hartgate.gateway.config.ListenerConfig;
import io.hartgate.gateway.config.LoopConfig;
import io.hartgate.gateway.config.UnitConfig;
import io.hartgate.gateway.service.modbus.RegisterMaps;
import io.hartgate.gateway.service.modbus.register.Row;
import java.util.List;

/**
 * The registers of one unit, for printing.
 *
 * @param listen the addresses that serve the unit
 * @param loop the first of its loops
 */
public record Listing(
    List<String> listen, int unit, String loop, List<String> loops, String map, List<Row> rows) {
  public static Listing of(ListenerConfig listener, UnitConfig unit, LoopConfig loop) {
    List<String> listen = listener.listen().stream().map(Object::toString).toList();
    return new Listing(
        listen,
        unit.id(),
        unit.loop(),
        unit.loops(),
        unit.map(),
        RegisterMaps.of(unit).rows(unit, loop));
  }
}

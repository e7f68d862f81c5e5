package io.hartgate.gateway.service.modbus.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.hartgate.gateway.config.ConfigException;
import io.hartgate.gateway.config.GatewayConfig;
import io.hartgate.gateway.config.UnitConfig;
import io.hartgate.gateway.config.read.ConfigReader;
import io.hartgate.gateway.loop.VirtualLoop;
import io.hartgate.gateway.service.modbus.MapUnit;
import io.hartgate.gateway.service.modbus.RegisterMaps;
import io.hartgate.gateway.service.modbus.export.Listing;
import io.hartgate.gateway.testing.FreePorts;
import io.hartgate.gateway.testing.Program;
import io.hartgate.gateway.testing.PtyPair;
import io.hartgate.hart.frame.Bytes;
import io.hartgate.hart.frame.Frame;
import io.hartgate.modbus.AllowList;
import io.hartgate.modbus.ListenAddress;
import io.hartgate.modbus.protocol.DeviceIdentity;
import io.hartgate.modbus.protocol.ServedUnit;
import io.hartgate.modbus.protocol.UnitTable;
import io.hartgate.modbus.server.ListenException;
import io.hartgate.modbus.server.ModbusServer;
import io.hartgate.modbus.server.Offer;
import io.hartgate.simulator.device.SimulatedInstrument;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.slf4j.helpers.NOPLogger;

/** A loop on virtual time, with its units behind a real Modbus server on loopback. */
public final class Bench implements AutoCloseable {
  private static final DeviceIdentity IDENTITY =
      new DeviceIdentity("test", "test", "1", "test", "test");

  public final VirtualLoop loop;
  final int tcpPort = FreePorts.next();
  private final int rtuPort = FreePorts.next();
  private final ModbusServer server = new ModbusServer(NOPLogger.NOP_LOGGER);
  private final Map<Integer, MapUnit> units = new HashMap<>();
  private final List<Plc> clients = new ArrayList<>();

  /** Serves the first loop and the first listener's units, whatever their addresses are. */
  Bench(GatewayConfig config, String simulator) throws ListenException {
    this(config, VirtualLoop.of(config.loops().get(0), simulator));
  }

  Bench(GatewayConfig config, VirtualLoop loop) throws ListenException {
    this.loop = loop;
    for (UnitConfig unit : config.modbus().get(0).units()) {
      units.put(unit.id(), MapUnit.open(unit, loop));
    }
    listen();
  }

  /**
   * @param loop the keys of the loop, as YAML
   * @param units the keys of units 1, 2 and so on
   */
  public static Bench of(String simulator, String loop, String... units)
      throws ConfigException, ListenException {
    return new Bench(read(loop, units).config(), simulator);
  }

  public static Bench example(String name, String simulator)
      throws ConfigException, ListenException {
    return new Bench(
        new ConfigReader(RegisterMaps.all()).read(Path.of("../examples", name + ".yaml")).config(),
        simulator);
  }

  public static ConfigReader.Checked read(String loop, String... units) throws ConfigException {
    return new ConfigReader(RegisterMaps.all()).read(Path.of("test.yaml"), yaml(loop, units));
  }

  /** The loop's own keys start in line 5. */
  /** Lists every unit of a configuration. */
  public static List<Listing> listings(GatewayConfig config) {
    return config.modbus().stream()
        .flatMap(
            listener ->
                listener.units().stream()
                    .map(
                        unit -> Listing.of(listener, unit, config.loop(unit.loop()).orElseThrow())))
        .toList();
  }

  static String yaml(String loop, String... units) {
    StringBuilder text =
        new StringBuilder("version: 1\nloops:\n  - name: hart\n    link: serial:/dev/none\n");
    text.append(loop.indent(4)).append("modbus:\n  - listen: tcp://127.0.0.1:502\n    units:\n");
    for (int i = 0; i < units.length; i++) {
      text.append("      - {id: ")
          .append(i + 1)
          .append(", loop: hart, ")
          .append(units[i])
          .append("}\n");
    }
    return text.toString();
  }

  private void listen(String... more) throws ListenException {
    List<ListenAddress> addresses =
        Stream.concat(
                Stream.of("tcp://127.0.0.1:" + tcpPort, "rtu+tcp://127.0.0.1:" + rtuPort),
                Stream.of(more))
            .map(ListenAddress::parse)
            .toList();
    UnitTable table =
        new UnitTable(
            units.entrySet().stream()
                .map(unit -> new ServedUnit(unit.getKey(), unit.getValue(), true, IDENTITY))
                .toList());
    server.prepare(addresses).commit(address -> new Offer(table, AllowList.ANYONE, 64));
  }

  /** Serves the units on the cable's first end too, and returns the other end. */
  public Path serveOn(PtyPair cable) throws ListenException {
    listen("rtu:" + cable.a() + "?baud=19200&parity=none");
    await().atMost(Program.PATIENCE).until(() -> server.status().get(2).problem().isEmpty());
    return cable.b();
  }

  /** Connects a new Modbus TCP client. */
  public Plc plc(int unit) throws IOException {
    Plc plc = new Plc(tcpPort, unit);
    clients.add(plc);
    return plc;
  }

  /** Sends an RTU frame over TCP and returns the reply, of which the size is known. */
  public String rtu(String frame, int replySize) throws IOException {
    try (Socket socket = Plc.connect(rtuPort)) {
      socket.getOutputStream().write(Bytes.hex(frame).toArray());
      return Bytes.copyOf(socket.getInputStream().readNBytes(replySize)).toString();
    }
  }

  /** Sends RTU frames of function 6, which must each come back unchanged. */
  public void rtuWrites(String... frames) throws IOException {
    for (String frame : frames) {
      assertThat(rtu(frame, 8)).isEqualTo(frame);
    }
  }

  public MapUnit unit(int id) {
    return units.get(id);
  }

  public SimulatedInstrument instrument(int number) {
    return loop.simulator().instrument(number);
  }

  public void run(int seconds) {
    loop.run(Duration.ofSeconds(seconds));
  }

  /** Returns the data of each of these requests that has this command number, in hex. */
  public static List<String> dataOf(List<Frame> requests, int number) {
    return requests.stream()
        .filter(request -> request.number() == number)
        .map(request -> request.data().toString())
        .toList();
  }

  @Override
  public void close() throws IOException {
    for (Plc client : clients) {
      client.close();
    }
    server.close();
    assertThat(loop.log().bugs()).isEmpty();
  }
}

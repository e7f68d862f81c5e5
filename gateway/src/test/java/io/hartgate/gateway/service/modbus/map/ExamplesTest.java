package io.hartgate.gateway.service.modbus.map;

import static org.assertj.core.api.Assertions.assertThat;

import io.hartgate.gateway.config.read.ConfigReader;
import io.hartgate.gateway.service.modbus.RegisterMaps;
import io.hartgate.gateway.testing.Mbpoll;
import io.hartgate.gateway.testing.PtyPair;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files in {@code examples}, and each family of maps as mbpoll reads it. */
class ExamplesTest {
  @Test
  void everyMapHasAnExampleWithoutMistakesOrWarnings() throws Exception {
    List<String> maps = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("../examples"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".yaml")).toList()) {
        ConfigReader.Checked checked = new ConfigReader(RegisterMaps.all()).read(file);
        assertThat(checked.warnings()).as(file.toString()).isEmpty();
        Bench.listings(checked.config()).forEach(listing -> maps.add(listing.map()));
      }
    }
    assertThat(maps).containsAll(RegisterMaps.all().stream().map(RegisterMap::name).toList());
  }

  /** Without {@code -B}, mbpoll takes the low word first. */
  @ParameterizedTest
  @CsvSource({
    "native,  1, 4,    -t 4:float -B",
    "hrt-711, 0, 1302, -t 3:float",
    "hme-615, 0, 2,    -t 4:float",
    "htm-611, 0, 0,    -t 3:float -B"
  })
  void mbpollReadsThePvOverTcpAndRtu(
      String example, int address, int register, String format, @TempDir Path folder)
      throws Exception {
    try (PtyPair cable = PtyPair.in(folder);
        Bench bench = Bench.example(example, "devices=1,0.pv=25.123,0.address=" + address)) {
      bench.run(20);
      for (Mbpoll mbpoll :
          List.of(Mbpoll.tcp(bench.tcpPort, 1), Mbpoll.rtu(bench.serveOn(cable), 1))) {
        assertThat(mbpoll.read(register, 1, format.split(" "))).containsExactly("25.123");
      }
    }
  }

  @Test
  void mbpollReadsTheHartEthMailboxOverTcpAndRtu(@TempDir Path folder) throws Exception {
    try (PtyPair cable = PtyPair.in(folder);
        Bench bench = Bench.example("hart-eth", Manuals.TRANSMITTER)) {
      Manuals.answer(bench);
      bench.plc(1).write(50, "0100 0000 " + Manuals.IDENTIFY);
      bench.loop.runUntilDone();
      for (Mbpoll mbpoll :
          List.of(Mbpoll.tcp(bench.tcpPort, 1), Mbpoll.rtu(bench.serveOn(cable), 1))) {
        assertThat(mbpoll.registers(308, 4)).containsExactly(0x0680, 0x000E, 0x0000, 0xFE15);
      }
    }
  }
}

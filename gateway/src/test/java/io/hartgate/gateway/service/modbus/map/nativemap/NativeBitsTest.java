package io.hartgate.gateway.service.modbus.map.nativemap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.hartgate.gateway.service.modbus.map.Bench;
import io.hartgate.gateway.service.modbus.map.Plc;
import io.hartgate.gateway.service.modbus.register.Row;
import io.hartgate.hart.frame.Frame;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NativeBitsTest {
  private static final String LOOP =
      """
      devices:
        - {name: A, address: 0, commands: [{number: 12, mode: manual}, {number: 16, mode: manual}]}
        - {name: B, address: 1, slot: 9}
      """;
  private static final String RISE = "trigger: rise";

  private static List<Frame> started(Bench bench) {
    bench.run(20);
    return bench.instrument(0).recordRequests();
  }

  private static List<Integer> runs(Bench bench, List<Frame> heard) {
    bench.loop.runUntilDone();
    return heard.stream().map(Frame::number).filter(n -> n == 12 || n == 16).toList();
  }

  @Test
  void aSlotsBitIsOnOnlyWhileItsDeviceIsGood() throws Exception {
    try (Bench bench = Bench.of("devices=2", LOOP, "on-loss: hold")) {
      Plc plc = bench.plc(1);
      assertThat(plc.bits(2, 0, 11)).isEqualTo("00000000000");
      bench.run(20);
      assertThat(plc.bits(2, 0, 11)).isEqualTo("10000000010").isEqualTo(plc.bits(1, 0, 11));
      bench.instrument(0).setStatus(0x80);
      bench.run(5);
      assertThat(plc.bits(2, 0, 11)).isEqualTo("00000000010");
      bench.instrument(1).silence();
      bench.run(20);
      assertThat(plc.bits(2, 0, 2000)).isEqualTo("0".repeat(2000));
    }
  }

  @Test
  void onlyTheCoilsOfCommandsTakeWrites() throws Exception {
    try (Bench bench = Bench.of("devices=2", LOOP, RISE)) {
      Plc plc = bench.plc(1);
      assertThat(List.of(plc.tryCoils(0, "1"), plc.tryCoils(7799, "11"), plc.tryCoils(7801, "11")))
          .containsOnly(2);
      assertThat(plc.bits(1, 7799, 201)).isEqualTo("0".repeat(201));
      assertThat(plc.bits(1, 7999, 2)).isEqualTo("exception 2");
      assertThat(bench.loop.hasRequests()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hrt-711", "hme-615", "htm-611", "hart-eth"})
  void theBoxesHaveNoBitsButAnswerLinkChecks(String map) throws Exception {
    try (Bench bench = Bench.of("devices=2", LOOP, "map: " + map)) {
      Plc plc = bench.plc(1);
      assertThat(List.of(plc.bits(1, 0, 1), plc.bits(2, 0, 0))).containsOnly("exception 1");
      assertThat(plc.tryCoils(7800, "1")).isOne();
      assertThat(plc.ask("01 05 00 00 FF 00")).isEqualTo("01 85 01");
      assertThat(plc.ask("01 08 00 00 A5 37")).isEqualTo("01 08 00 00 A5 37");
    }
  }

  @Test
  void byDefaultEveryOneRunsACoilAndEveryWriteARegister() throws Exception {
    try (Bench bench = Bench.of("devices=2", LOOP, "map: native")) {
      List<Frame> heard = started(bench);
      Plc plc = bench.plc(1);
      assertThat(plc.ask("01 05 1E 78 FF 00")).isEqualTo("01 05 1E 78 FF 00");
      plc.tryCoils(7800, "10");
      plc.tryCoils(7800, "00");
      plc.write(7801, "0000");
      assertThat(runs(bench, heard)).containsExactly(12, 12, 16);
      assertThat(plc.bits(1, 7800, 2)).isEqualTo("00");
    }
  }

  @Test
  void aRisingTriggerRunsOnceForEachRiseAndReadsBack() throws Exception {
    try (Bench bench = Bench.of("devices=2", LOOP, RISE)) {
      List<Frame> heard = started(bench);
      Plc plc = bench.plc(1);
      for (String scan : List.of("0001 0000", "0001 0000", "0007 0100", "0000 0100", "FFFF 0000")) {
        plc.write(7800, scan);
        assertThat(plc.holding(7800, 2)).isEqualTo(scan);
      }
      assertThat(runs(bench, heard)).containsExactly(12, 16, 12);
    }
  }

  @Test
  void aHeldCoilIsNotReleasedByItsRegister() throws Exception {
    try (Bench bench = Bench.of("devices=2", LOOP, RISE)) {
      List<Frame> heard = started(bench);
      Plc plc = bench.plc(1);
      for (String scan : List.of("01", "01", "11", "10", "11")) {
        plc.tryCoils(7800, scan);
        plc.write(7800, "0000 0000");
        assertThat(plc.bits(1, 7800, 2)).isEqualTo(scan);
      }
      assertThat(runs(bench, heard)).containsExactly(16, 12, 16);
    }
  }

  @Test
  void aRefusedRiseIsStillARiseInTheNextScan() throws Exception {
    try (Bench bench = Bench.of("devices=2", LOOP, RISE, "map: native")) {
      List<Frame> heard = started(bench);
      Plc plc = bench.plc(1);
      Plc other = bench.plc(2);
      for (int i = 0; i < 64; i++) {
        other.write(7801, "0001");
      }
      assertThat(List.of(plc.tryWrite(7800, "0001"), plc.tryCoils(7800, "1"))).containsOnly(6);
      assertThat(plc.holding(7800, 1) + " " + plc.bits(1, 7800, 1)).isEqualTo("0000 0");
      assertThat(runs(bench, heard)).doesNotContain(12);
      plc.write(7800, "0001");
      assertThat(runs(bench, heard)).containsOnlyOnce(12);
    }
  }

  @Test
  void theBitsAreListedAfterTheRegisters() throws Exception {
    assertThat(Bench.listings(Bench.read(LOOP, RISE).config()).get(0).rows())
        .extracting(Row::table, Row::address, Row::reference, Row::type, Row::writable, Row::device)
        .endsWith(
            tuple("bit", 0, "00001", "bit", false, "A"),
            tuple("bit", 9, "00010", "bit", false, "B"),
            tuple("bit", 7800, "07801", "bit", true, "A"),
            tuple("bit", 7801, "07802", "bit", true, "A"));
  }
}

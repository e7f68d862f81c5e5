package io.hartgate.gateway.service.modbus.register;

import static org.assertj.core.api.Assertions.assertThat;

import io.hartgate.gateway.config.ConfigException;
import io.hartgate.gateway.config.GatewayConfig;
import io.hartgate.gateway.config.LoopConfig;
import io.hartgate.gateway.service.modbus.RegisterMaps;
import io.hartgate.gateway.service.modbus.map.Bench;
import io.hartgate.gateway.service.modbus.map.Controls;
import io.hartgate.gateway.service.modbus.map.Plan;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowsTest {
  private static final String LOOP =
      """
      devices:
        - name: A
          address: 0
          commands:
            - {number: 19, mode: manual, reply: {at: 40}}
            - {number: 3, reply: {segments: [{bytes: 5-8, at: 0, swap: word}]}}
      """;

  private static List<Row> rows(String unit) throws ConfigException {
    return Bench.listings(Bench.read(LOOP, unit).config()).get(0).rows();
  }

  private static Row row(String unit, String reference, String type) throws ConfigException {
    return rows(unit).stream()
        .filter(row -> row.reference().equals(reference) && row.type().equals(type))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "none, BADC, AxCBxD, low byte, AB",
    "byte, ABCD, xABCDx, high byte, BA",
    "word, DCBA, CBAxxD, low byte, AB",
    "word-byte, CDAB, BCxADx, high byte, BA"
  })
  void theOrderIsTheOneThatThePlcSees(
      String swap, String even, String odd, String command0, String length) throws Exception {
    String unit = "map: hrt-711, swap: " + swap;
    assertThat(row(unit, "31303", "float32"))
        .isEqualTo(
            new Row(
                "input",
                1302,
                "31303",
                2,
                "Command 3: PV",
                "float32",
                even,
                false,
                "hart",
                "A",
                null,
                false));
    assertThat(row(unit, "30622", "float32").order()).isEqualTo(odd);
    assertThat(row(unit, "31001", "uint8").order()).isEqualTo(command0);
    assertThat(row(unit, "41902", "uint16").order()).isEqualTo(length);
  }

  @Test
  void commandsOwnTheirRows() throws Exception {
    assertThat(row("map: hme-615", "40001", "float32"))
        .isEqualTo(
            new Row(
                "both",
                0,
                "40001",
                2,
                "Command 3: PV",
                "float32",
                "CDAB",
                false,
                "hart",
                "A",
                1,
                false));
    assertThat(row("map: native", "420001", "bytes"))
        .isEqualTo(
            new Row(
                "both",
                20000,
                "420001",
                2,
                "Command 19: request",
                "bytes",
                "ABCx",
                true,
                "hart",
                "A",
                0,
                false));
  }

  @Test
  void rowsThatShareAByteAreMarked() throws Exception {
    GatewayConfig config = Bench.read(LOOP, "map: hme-615").config();
    LoopConfig loop = config.loops().get(0);
    Plan plan = new Plan(config.modbus().get(0).units().get(0), loop);
    Layout layout = RegisterMaps.named("hme-615").layOut(plan);
    layout.input().add(Controls.stored(3, 1, ValueType.UINT8, "Intruder"));
    assertThat(Rows.of(layout, List.of("hart")))
        .filteredOn(Row::conflict)
        .extracting(Row::name)
        .containsExactly("Command 3: PV", "Intruder");
  }
}

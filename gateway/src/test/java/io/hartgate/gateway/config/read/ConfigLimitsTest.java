package io.hartgate.gateway.config.read;

import static io.hartgate.gateway.config.read.Texts.commands;
import static io.hartgate.gateway.config.read.Texts.file;
import static io.hartgate.gateway.config.read.Texts.loop;
import static io.hartgate.gateway.config.read.Texts.mistake;
import static io.hartgate.gateway.config.read.Texts.mistakes;
import static io.hartgate.gateway.config.read.Texts.read;
import static io.hartgate.gateway.config.read.Texts.repeat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hartgate.gateway.config.GatewayConfig;
import io.hartgate.gateway.config.Problem;
import io.hartgate.gateway.config.UnitConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigLimitsTest {
  private static String loops(int count, int devices) {
    String each = repeat(devices, n -> "      - {name: PT-" + n + ", address: " + n + "}\n");
    return "version: 1\nloops:\n"
        + repeat(
            count,
            n ->
                "  - name: L"
                    + n
                    + "\n    link: tcp://host:"
                    + (1 + n)
                    + "\n    devices:\n"
                    + each);
  }

  private static void assertRefused(String text, String words) {
    assertThat(mistake(text).message()).contains(words);
  }

  @Test
  void aFileOver8MegabytesIsRefusedUnread(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("big.yaml"), new byte[8 * 1024 * 1024 + 1]);
    assertThatThrownBy(() -> Texts.READER.read(file)).hasMessageContaining("larger than 8 MB");
  }

  @Test
  void endlessLinesAreRefused() {
    assertRefused("\n".repeat(500_001), "more than 500000 lines");
    assertRefused("x".repeat(500_001), "longer than 500000 characters");
  }

  @Test
  void deepNestingIsRefused() {
    assertRefused("a: " + "[".repeat(100_000), "nested more than 20 deep");
    assertRefused("- ".repeat(100_000), "nested more than 20 deep");
    assertRefused(
        "a0: &a0 x\n" + repeat(50, n -> "a" + (n + 1) + ": &a" + (n + 1) + " [*a" + n + "]\n"),
        "nested more than 20 deep");
  }

  @Test
  void anAliasBombOrCircleIsRefused() {
    String bomb =
        "a0: &a0 x\n"
            + repeat(
                9,
                n -> "a" + (n + 1) + ": &a" + (n + 1) + " [" + ("*a" + n + ",").repeat(10) + "]\n");
    assertRefused(bomb, "more than 1000000 keys and values");
    String longText = "a: &a " + "x".repeat(100_000) + "\nb: [" + "*a,".repeat(100) + "]";
    assertRefused(longText, "more than 8388608 characters");
    assertRefused("loops: &a [*a]", "no complete &anchor");
  }

  @Test
  void listsAndTextsAreBounded() {
    assertRefused(loops(4096 + 1, 0), "the limit is 4096");
    assertRefused(loops(1, 65), "the limit is 64");
    assertRefused(
        commands("number: 3, reply: {segments: [" + "{bytes: 1},".repeat(65) + "]}"),
        "the limit is 64");
    String many = "commands: [" + "{number: 1},".repeat(101) + "]";
    assertRefused(
        loop("devices: [{name: d, address: 1, " + many + "}, {name: e, address: 2, " + many + "}]"),
        "at most 200 commands");
    assertRefused(
        file("modbus: [" + repeat(257, n -> "{listen: tcp://h:" + (1 + n) + "},") + "]"),
        "the limit is 256");
    assertRefused(
        file("modbus: [{listen: [" + repeat(17, n -> "tcp://h:" + (1 + n) + ",") + "]}]"),
        "the limit is 16");
    assertRefused(
        file("modbus: [{listen: tcp://h:1, allow: [" + "192.0.2.1,".repeat(257) + "]}]"),
        "the limit is 256");
    assertRefused(file("web: {listen: h, hosts: [" + "h,".repeat(65) + "]}"), "the limit is 64");
    assertRefused(loop("").replace("name: a", "name: " + "a".repeat(65)), "1 to 64 characters");
    assertRefused(file("modbus: [{listen: tcp://h:1, max-connections: 65536}]"), "to 65535");
    assertRefused(
        loop("") + "hart-ip: [{listen: tcp://h:1, loop: a, max-sessions: 1025}]", "to 1024");
    assertRefused(
        loop("")
            + "hart-ip: ["
            + repeat(257, n -> "{listen: tcp://h:" + (1 + n) + ", loop: a},")
            + "]",
        "the limit is 256");
    assertRefused(loop("master: " + "a".repeat(4097)), "longer than 4096");
  }

  @Test
  void theListOfMistakesIsBounded() {
    List<Problem> mistakes = mistakes(file(repeat(5000, n -> "key" + n + ": 1\n")));
    assertThat(mistakes).hasSize(1001);
    assertThat(mistakes.get(1000).message()).contains("there are more");
  }

  @Test
  void loopsBecomeUnitsAsFarAsTheIdsGo() {
    String tcp = "modbus: [{listen: tcp://0.0.0.0:502}]";
    List<UnitConfig> units = read(loops(255, 0) + tcp).modbus().get(0).units();
    assertThat(units).hasSize(255);
    assertThat(units.get(254))
        .extracting(UnitConfig::id, UnitConfig::loop)
        .containsExactly(255, "L254");
    assertRefused(loops(256, 0) + tcp, "only 255 unit ids; add listeners");
    assertRefused(loops(248, 0) + "modbus: [{listen: rtu:COM4}]", "RTU has only 247");
  }

  @Test
  void aThousandLoopsOfFifteenDevicesLoad() {
    GatewayConfig config = read(loops(1000, 15));
    assertThat(config.loops()).hasSize(1000).allMatch(loop -> loop.devices().size() == 15);
  }

  @Test
  void aCharacterOfTwoHalvesSurvivesWhereverTheParsersWindowEnds() {
    for (String shift : List.of("", " ")) {
      assertThat(read("#" + shift + "😀".repeat(140_000) + "\n" + loop("")).loops()).hasSize(1);
    }
  }
}

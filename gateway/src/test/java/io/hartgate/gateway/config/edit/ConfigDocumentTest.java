package io.hartgate.gateway.config.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hartgate.gateway.config.ConfigException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ConfigDocumentTest {
  private static final String TEXT =
      """
      # Tank farm
      version: 1
      loops:
        - name: tanks   # north side
          Link: serial:COM3

          devices:
            # the big one
            - {name: LT-101, address: 08}  # radar
            - {name: LT-102, address: 2}  # float
        - name: spare
          devices: []  # none yet
      modbus:
        - listen: tcp://0.0.0.0:502
      # end
      """;

  private static ConfigDocument parse(String text) throws ConfigException {
    return ConfigDocument.parse("plant.yaml", text);
  }

  private static Map<String, Object> map(Object... pairs) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      map.put((String) pairs[i], pairs[i + 1]);
    }
    return map;
  }

  private static void assertChange(ConfigDocument edited, String before, String after) {
    assertThat(TEXT).containsOnlyOnce(before);
    assertThat(edited.text()).isEqualTo(TEXT.replace(before, after));
  }

  @Test
  void theTreeIsWhatWasWrittenWithKeysInLowerCase() throws ConfigException {
    assertThat(parse("Version: 01\nloops: [{name: NO}]\nweb:").tree())
        .isEqualTo(map("version", "01", "loops", List.of(map("name", "NO")), "web", ""));
  }

  @Test
  void settingAValueChangesOnlyThatValue() throws ConfigException {
    assertChange(
        parse(TEXT).set("loops[0].name", "north tanks"), "tanks   #", "\"north tanks\"   #");
    assertChange(parse(TEXT).set("/loops/0/link", "sim:"), "serial:COM3", "\"sim:\"");
    assertChange(parse(TEXT).set("loops[0].devices[1].address", 7), "address: 2", "address: 7");
    assertChange(
        parse(TEXT).set("loops[0].devices[0]", map("address", "08", "name", "LT-9")),
        "LT-101",
        "LT-9");
  }

  @Test
  void aValueOnOneLineBecomesABlockBeforeItsLineGetsTooLong() throws ConfigException {
    String name = "x".repeat(4000);
    ConfigDocument edited =
        parse("units:\n  - {id: 1, map: custom}\n  - {id: 2}  # spare\n")
            .set("units[0].points", Collections.nCopies(130, map("device", name)));

    assertThat(edited.text().replace(name, "x"))
        .isEqualTo(
            "units:\n  - id: 1\n    map: custom\n    points:\n"
                + "      - device: x\n".repeat(130)
                + "  - {id: 2}  # spare\n");
  }

  @Test
  void aNewKeyJoinsItsMappingInThatMappingsStyle() throws ConfigException {
    assertChange(parse(TEXT).set("loops[0].retries", 5), "COM3\n", "COM3\n    retries: 5\n");
    assertChange(
        parse(TEXT).set("loops[0].devices[1].slot", 9), "address: 2}", "address: 2, slot: 9}");
    assertChange(
        parse(TEXT).set("web.listen", "127.0.0.1:8080"),
        "# end",
        "web: {listen: \"127.0.0.1:8080\"}\n# end");
  }

  @Test
  void aNewItemLooksLikeItsNeighbour() throws ConfigException {
    Map<String, Object> device = map("name", "LT-103", "address", 3);
    assertChange(
        parse(TEXT).add("loops[0].devices", device),
        "# float\n",
        "# float\n      - {name: LT-103, address: 3}\n");
    assertChange(
        parse(TEXT).add("loops[1].devices", device),
        " []  # none yet\n",
        "  # none yet\n      - {name: LT-103, address: 3}\n");
    assertChange(
        parse(TEXT).add("loops", map("name", "b", "retries", 1)),
        "modbus:",
        "  - name: b\n    retries: 1\nmodbus:");
    assertChange(
        parse(TEXT).add("modbus[0].listen", "udp://h:1"),
        "tcp://0.0.0.0:502",
        "[tcp://0.0.0.0:502, udp://h:1]");
  }

  @Test
  void removingTakesOnlyTheCommentsOnItsOwnLines() throws ConfigException {
    assertChange(
        parse(TEXT).remove("loops[0].devices[0]"),
        "      - {name: LT-101, address: 08}  # radar\n",
        "");
    assertChange(parse(TEXT).remove("loops[0].devices[0].address"), ", address: 08", "");
    assertChange(parse(TEXT).remove("loops[0].name"), "name: tanks   # north side\n    ", "");
    assertChange(parse(TEXT).remove("modbus[0]"), "\n  - listen: tcp://0.0.0.0:502", " []");
    assertThat(parse(TEXT).remove("web.tls").text()).isEqualTo(TEXT);
  }

  @Test
  void ofTwoEqualItemsTheOneAskedForGoes() throws ConfigException {
    ConfigDocument twins = parse("a:\n- {number: 1} # first\n- {number: 1} # second\n");
    assertThat(twins.remove("a[0]").text()).isEqualTo("a:\n- {number: 1} # second\n");
    assertThat(twins.remove("a[1]").text()).isEqualTo("a:\n- {number: 1} # first\n");
  }

  @Test
  void aFileWithARepeatedKeyCanBeMended() throws ConfigException {
    ConfigDocument repeated = parse("a: [x, y]\nb: 1\nA: [z]\n");
    assertThat(repeated.set("a[1]", "w").text()).isEqualTo("a: [x, w]\nb: 1\nA: [z]\n");
    assertThat(repeated.remove("a").text()).isEqualTo("b: 1\n");
  }

  @Test
  void lineEndsAndIndentationAreFollowed() throws ConfigException {
    ConfigDocument edited = parse("loops:\r\n- name: a").add("loops[0].devices", map("name", "d"));
    assertThat(edited.text()).isEqualTo("loops:\r\n- name: a\r\n  devices:\r\n  - {name: d}");
  }

  @Test
  void aBracketedListOnSeveralLinesKeepsItsShape() throws ConfigException {
    ConfigDocument list = parse("a: [\n  x, # one\n  y # two\n  ]\n");
    assertThat(list.add("a", "z").text()).isEqualTo("a: [\n  x, # one\n  y, # two\n  z\n  ]\n");
    assertThat(list.remove("a[0]").text()).isEqualTo("a: [\n  y # two\n  ]\n");
    assertThat(list.remove("a[1]").text()).isEqualTo("a: [\n  x # one\n  ]\n");
  }

  @Test
  void anEditOfSomethingSharedReachesOnlyThePlaceNamed() throws ConfigException {
    ConfigDocument shared = parse("a: &x {n: 1, m: 2}\nb: *x\nc: {<<: *x}\n");
    assertThat(shared.set("b.n", 5).text())
        .isEqualTo("a: &x {n: 1, m: 2}\nb: {n: 5, m: 2}\nc: {<<: *x}\n");
    assertThat(shared.set("a.n", 5).text())
        .isEqualTo("a: &x {n: 5, m: 2}\nb: {n: 1, m: 2}\nc: {<<: *x, n: 1}\n");
    assertThatThrownBy(() -> shared.remove("a")).hasMessageContaining("in the file's text");
  }

  @Test
  void automaticLayoutDropsEveryAtOfOneLoop() throws ConfigException {
    String text =
        """
        loops:
          - devices:
              - commands:
                  - {number: 1, reply: {at: 100}} # PV
                  - number: 3
                    request: {at: 4, size: 1}
                    reply:
                      segments:
                        - at: 8
                          bytes: 5-8 # SV
          - devices: [{commands: [{reply: {at: 100}}]}]
        """;
    assertThat(parse(text).automaticLayout(0).text())
        .isEqualTo(
            text.replace(", reply: {at: 100}}", "}")
                .replace("at: 4, ", "")
                .replaceAll("at: 8\n +", ""));
  }

  @Test
  void aFreshFileIsTidy() throws ConfigException {
    Map<String, Object> loop =
        map(
            "name",
            "NO",
            "link",
            "serial:/dev/ttyUSB0",
            "devices",
            List.of(map("name", "<B>: #1", "unique-id", "1E00000001")));
    assertThat(ConfigDocument.of(map("version", 1, "loops", List.of(loop), "web", null)).text())
        .isEqualTo(
            """
            version: 1
            loops:
              - name: "NO"
                link: serial:/dev/ttyUSB0
                devices:
                  - {name: "<B>: #1", unique-id: "1E00000001"}
            """);
  }

  @Test
  void whatCannotBeDoneIsRefusedInWords() throws ConfigException {
    ConfigDocument document = parse(TEXT);
    assertThatThrownBy(() -> document.set("loops[2].name", "x"))
        .hasMessageContaining("no item 2 in a list of 2");
    assertThatThrownBy(() -> document.set("version.major", 1))
        .hasMessageContaining("keys were expected");
    assertThatThrownBy(() -> document.set("a.".repeat(5000), 1)).hasMessageContaining("as deep");
    assertThatThrownBy(() -> parse("- a")).hasMessageContaining("not a hartgate configuration");
    ConfigDocument many = parse("a: " + Collections.nCopies(100 + 2, "x"));
    assertThatThrownBy(() -> many.set("a", List.of("x")))
        .hasMessageContaining("too large for one edit");
  }
}

package io.hartgate.gateway.console;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.TestInstance.Lifecycle.PER_CLASS;

import io.hartgate.gateway.accounts.Account;
import io.hartgate.gateway.accounts.CredentialFile;
import io.hartgate.gateway.accounts.PasswordHash;
import io.hartgate.gateway.accounts.Role;
import io.hartgate.gateway.loop.Calls;
import io.hartgate.gateway.loop.LoopRequest;
import io.hartgate.gateway.loop.snapshot.Quality;
import io.hartgate.gateway.testing.FreePorts;
import io.hartgate.gateway.testing.Mbpoll;
import io.hartgate.gateway.testing.Program;
import io.hartgate.gateway.testing.TestGateway;
import io.hartgate.hart.frame.Bytes;
import io.hartgate.hart.frame.Frame;
import io.hartgate.hart.port.Ticker;
import io.hartgate.simulator.Simulator;
import io.hartgate.simulator.SimulatorOptions;
import io.hartgate.simulator.port.TcpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The console's main journeys, in one browser. Each has its own gateway and instruments. */
@TestInstance(PER_CLASS)
class ConsoleTest {
  private static final String PASSWORD = "correct horse";
  private static final String ADDRESS = "/loops/0/devices/0/address";
  private static final String TANKS =
      """
      version: 1
      web: {listen: "127.0.0.1:$web"}
      modbus:
        - listen: tcp://127.0.0.1:$modbus
      loops:
        - name: tanks
          link: %s
          devices:
            - name: inlet
              address: 0 # by the pump
              commands:
                - {number: 19, mode: manual, request: {size: 3, default: "0B 16 21"}}
      """;

  private final PasswordHash hash = PasswordHash.of(PASSWORD);
  private Browser browser;
  private Path folder;
  private Simulator simulator;
  private TcpServer serialServer;
  private String link;

  @BeforeAll
  void openBrowser(@TempDir Path profile) throws IOException {
    browser = new Browser(profile);
  }

  @AfterAll
  void closeBrowser() {
    browser.close();
  }

  @BeforeEach
  void switchLoopOn(@TempDir Path folder) throws IOException {
    this.folder = folder;
    simulator = new Simulator(SimulatorOptions.parse("devices=1,0.pv=25.5"), Ticker.SYSTEM.now());
    serialServer =
        TcpServer.start(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), List.of(simulator.wire()));
    link = "tcp://127.0.0.1:" + serialServer.port(0);
  }

  @AfterEach
  void thePageHadNoErrors() {
    serialServer.close();
    assertThat(browser.leave()).isEmpty();
  }

  @Test
  void leadsFromTheFirstStartToAValueOnModbus() throws IOException {
    String web = "--console=127.0.0.1:" + FreePorts.next();
    Path file = folder.resolve("new.yaml");
    int modbus = FreePorts.next();
    try (Program hartgate = Program.hartgate("run", file.toString(), "--init", web)) {
      String log = hartgate.awaitOutput("/#/setup/").err();
      browser.open(log.replaceAll("(?s).*(http\\S+/#/setup/\\S+).*", "$1"));
      browser.type("new-password", PASSWORD);
      browser.type("new-password-again", "correct house");
      browser.click("Set password");
      browser.seesMistake("new-password-again", "differ");
      browser.type("new-password-again", PASSWORD);
      browser.pressEnterIn("new-password-again");

      browser.click("Find instruments");
      browser.tick("other");
      browser.type("link", "hart-ip://127.0.0.1");
      browser.sees(".notice.warn", "can lock a factory-new version 2 device");
      browser.type("link", link);
      browser.click("Scan");
      browser.sees(".found", "Address 0", "PT-101", "3D01100001");
      browser.seesValue("listen", "tcp://0.0.0.0:5020");
      browser.type("listen", "tcp://127.0.0.1:99999");
      browser.click("Adopt 1 device");
      browser.seesMistake("listen", "1 to 65535");
      browser.type("listen", "tcp://127.0.0.1:" + modbus);
      browser.click("Adopt 1 device");

      browser.sees(".registers", "40005", "PV", "25.500", "41CC 0000");
      assertThat(Mbpoll.tcp(modbus, 1).floats(4, 1)).containsExactly(25.5f);
      assertThat(file).content().contains("pv-unit: kPa", "trigger: rise");

      // A frozen gateway keeps its sockets open, so only the silence can tell.
      browser.click("Overview");
      browser.sees(".devices", "PT-101", "25.500", "Good");
      hartgate.signal("STOP");
      browser.sees(".top", "No connection");
      browser.sees(".devices s", "25.500");
      browser.sees(".devices", "Not live", "Unknown");
      String row = browser.text(".devices");
      browser.until(() -> assertThat(browser.text(".devices")).as("the age").isNotEqualTo(row));
      hartgate.signal("CONT");
      browser.seesCount(".devices s", 0);
    }
  }

  @Test
  void writesOnlyWhatIsConfirmedAndKeepsMarkupAsText() throws Exception {
    List<Frame> requests = simulator.instrument(0).recordRequests();
    try (TestGateway gateway = logIn(TANKS.formatted(link))) {
      browser.click("inlet");
      browser.click("Operate");
      browser.seesValue("tag", "PT-101");
      browser.type("tag", "A~B");
      browser.click("Write Tag");
      browser.seesMistake("tag", "~");
      browser.type("tag", "NOT THIS");
      browser.click("Write Tag");
      browser.click("Cancel");
      browser.type("tag", "<b>x");
      browser.click("Write Tag");
      browser.sees("dialog", "inlet on tanks", "Tag \"PT-101\" \"<B>X\"");
      browser.click("Write");
      browser.sees(".outcome", "Written", "<B>X");
      assertThat(requests).filteredOn(request -> request.command() == 18).hasSize(1);

      browser.type("polling-address", "5");
      browser.click("Write Polling address");
      browser.click("Write");
      browser.click("Update");
      browser.sees(".toast", "address 5");
      assertThat(gateway.gateway().file()).content().contains("address: 5 # by the pump");

      gateway.awaitQuality("tanks", 0, Quality.GOOD);
      browser.click("Overview");
      browser.sees(".devices", "inlet <B>X", "5 25.500 kPa Good");
      browser.seesCount(".devices b", 0);
      simulator.instrument(0).silence();
      browser.sees(".devices", "Lost");
      browser.sees(".devices s", "25.500");
      browser.click("inlet");
      browser.sees("main", "Lost", "Last failed exchanges", "No reply", "FF FF");
    }
  }

  @Test
  void explainsAFlagWithAnAlertAndAddsAVariable() throws Exception {
    simulator.instrument(0).setAdditionalStatus(Bytes.of(8));
    try (TestGateway gateway = logIn(TANKS.formatted(link))) {
      browser.sees(".devices", "inlet", "Good", "no alert explains", "byte 0 bit 3");
      browser.sees(".totals", "Need attention 1");

      String device = "/loops/0/devices/0/";
      browser.click("Configure");
      browser.click("inlet");
      browser.click("Add alert");
      browser.type(device + "alerts/0/bit", "3");
      browser.type(device + "alerts/0/text", "<b>Sensor open");
      browser.click("Add from a command");
      browser.type(device + "variables/0/command", "43");
      browser.seesMistake(device + "variables/0/command", "changes the device");
      browser.type(device + "variables/0/command", "1");
      browser.type(device + "variables/0/byte", "1");
      browser.type(device + "variables/0/name", "again");
      browser.type(device + "every", "1s");
      browser.click("Review and apply…");
      browser.click("Apply");
      browser.sees(".toast", "applied");
      assertThat(gateway.gateway().file()).content().contains("every: 1s", "name: again");

      browser.click("Overview");
      browser.sees(".devices", "inlet", "Bad", "Failure", "<b>Sensor open");
      browser.click("inlet");
      browser.sees(".variables", "again 25.500", "Bad");
      browser.sees("main", "Alerts <b>Sensor open Failure");
    }
  }

  @Test
  void refusesABadConfigurationAndKeepsEditsThroughAConflict() throws Exception {
    try (TestGateway gateway = logIn(TANKS.formatted(link))) {
      Path file = gateway.gateway().file();
      String before = Files.readString(file);
      browser.click("Configure");
      browser.click("inlet");
      browser.type(ADDRESS, "64");
      browser.click("Review and apply…");
      browser.seesMistake(ADDRESS, "0 to 63");
      browser.seesCount("dialog", 0);
      assertThat(file).hasContent(before);

      gateway.reload(before.replace("name: tanks", "name: tanks\n    retries: 1"));
      browser.type(ADDRESS, "7");
      browser.sees("main", "changed meanwhile");
      browser.click("Review and apply…");
      browser.sees("dialog", "- address: 0", "+ address: 7");
      browser.click("Apply");
      browser.sees(".toast", "applied");
      assertThat(file).content().contains("retries: 1", "address: 7 # by the pump");

      // Now the same position means another device, so the edit must not be carried over to it.
      browser.type(ADDRESS, "8");
      browser.click("File");
      browser.seesValue("file", "address: 8");
      gateway.reload(before.replace("devices:", "devices:\n      - {name: first, address: 1}"));
      browser.click("Review and apply…");
      browser.sees("dialog", "cannot be joined");
      browser.click("Cancel");
      browser.seesValue("file", "address: 8");
      browser.click("Discard…");
      browser.click("Discard");
      browser.seesValue("file", "name: first");

      browser.upload(Files.writeString(folder.resolve("up.yaml"), before + "lokced: no\n", UTF_16));
      browser.sees(".problems", "line 13", "locked");
      Charset cyrillic = Charset.forName("windows-1251");
      browser.upload(Files.writeString(folder.resolve("old.yaml"), before + "# ДД-101", cyrillic));
      browser.click("Replace");
      browser.sees("hg-file-form", "old.yaml, line 13", "ÄÄ-101", "UTF-8");
      browser.click("Discard…");
      browser.click("Discard");
      browser.seesCount(".problems li", 0);
    }
  }

  @Test
  void sendsRawFramesAndUserCommands() throws Exception {
    List<Frame> requests = simulator.instrument(0).recordRequests();
    try (TestGateway gateway = logIn(TANKS.formatted(link))) {
      browser.sees(".devices", "Good");
      browser.click("Terminal");
      browser.type("frame", "02 80 00 00");
      browser.click("Send");
      browser.sees(".exchange", "Good", "02 80 00 00 82", "3D01100001");
      browser.sees(".traffic", "02 80 00 00 82");
      browser.type("frame", "82 BD 01 10 00 01 2A 00");
      browser.click("Send");
      browser.sees("dialog", "command 42", "3D 01 10 00 01");
      browser.click("Cancel");

      browser.click("Registers");
      browser.type("search", "bit");
      browser.sees(".registers", "00001", "Good: 1 while", "07801", "1, 2, write");
      browser.type("search", "request");
      browser.click("Edit");
      browser.type("request-0", "01 02 03");
      browser.click("Set…");
      browser.sees("dialog", "inlet", "0B 16 21", "01 02 03");
      browser.click("Change");
      browser.sees(".registers", "0102 0300");
      assertThat(Mbpoll.tcp(gateway.port("modbus"), 1).registers(20000, 1)).containsExactly(0x0102);
      browser.click("Run…");
      browser.sees("dialog", "command 19", "01 02 03");
      browser.click("Run");
      browser.sees(".exchange", "Assembly number", "66051");
      assertThat(requests).extracting(Frame::command).containsOnlyOnce(19).doesNotContain(42);

      browser.click("Convert");
      browser.type("float-value", "12345");
      browser.seesValue("float-bytes", "46 40 E4 00");
    }
  }

  @Test
  void pagesAndSearchesALongListAndManagesAccess() throws Exception {
    String devices =
        IntStream.range(0, 60)
            .mapToObj(address -> "{name: LT-%d, address: %<d}".formatted(address))
            .collect(Collectors.joining(", "));
    String loop = "  - {name: %s, link: \"sim:devices=0\", polling: false, devices: [%s]}\n";
    String yaml =
        TANKS.formatted(link) + loop.formatted("east", devices) + loop.formatted("west", devices);
    try (TestGateway gateway = logIn(yaml)) {
      browser.seesCount(".devices tbody tr", 100);
      browser.click("Next");
      browser.seesCount(".devices tbody tr", 21);
      browser.type("search", "lt-59 WEST");
      browser.seesCount(".devices tbody tr", 1);

      browser.click("Access");
      browser.type("token-name", "prometheus");
      browser.click("Make token");
      browser.seesCount(".secret", 1);
      browser.click("Revoke…");
      browser.click("Revoke");
      browser.sees("hg-tokens", "No tokens");
      assertThat(gateway.gateway().audit().tail(9)).anyMatch(line -> line.contains("prometheus"));

      browser.click("Log out");
      browser.type("password", "incorrect horse");
      browser.click("Log in");
      browser.seesMistake("password", "password");
    }
  }

  @Test
  void anAdministratorMakesAViewerWhoReadsTheAuditLogAndChangesNothing() throws Exception {
    Path state = Files.createDirectories(folder.resolve("state"));
    Files.writeString(state.resolve("audit.gap"), "hartgate-gap 1 3 3 1000 2000");
    try (TestGateway gateway = logIn(TANKS.formatted(link))) {
      browser.sees(".top", "admin administrator", "has a gap", "3 entries");
      browser.click("Dismiss");
      browser.seesCount("hg-audit-gap .notice", 0);
      browser.click("Access");
      browser.click("Change admin");
      browser.click("Remove…");
      browser.click("Remove");
      browser.sees("hg-accounts [role=alert]", "no administrator");
      browser.click("Cancel");
      browser.type("account-name", "control-room");
      browser.type("account-password", PASSWORD);
      browser.type("account-password-again", PASSWORD);
      browser.click("Make account");
      browser.sees(".accounts", "control-room", "Viewer");
      Calls.await(
          gateway.loop("tanks"),
          "modbus tcp 192.0.2.7:502 unit 1",
          done -> new LoopRequest.Ask(0, 34, Bytes.hex("40200000"), done));
      browser.click("Log out");

      browser.type("name", "Control-Room");
      browser.type("password", PASSWORD);
      browser.click("Log in");
      browser.sees("hg-access", "Password of control-room", "needs the role administrator");
      browser.click("Terminal");
      browser.sees(".denied", "needs the role operator");
      browser.click("Configure");
      browser.sees("hg-configure .notice", "cannot be changed");
      browser.click("Audit");
      browser.sees(".audit", "control-room", "Logged in", "Made the viewer account");
      browser.type("search", "damping");
      browser.seesCount(".audit tbody tr", 1);
      browser.sees(".audit", "Modbus client 192.0.2.7", "inlet", "→ 2.5 s", "Done");

      for (int i = 1; i <= 501; i++) {
        gateway.gateway().audit().record("test", "event %03d".formatted(i));
      }
      gateway.gateway().audit().awaitWritten(Program.PATIENCE);
      browser.type("search", "event");
      browser.sees("hg-audit", "1–50 of 500", "Event 501", "These are the newest 500");
      assertThat(browser.download()).contains("event 001", "event 501");

      gateway.gateway().accounts().change("test", all -> all.withoutAccount("control-room"));
      browser.sees("hg-entrance", "Log in");
    }
  }

  @Test
  void showsACustomMapOfTwoLoopsLive() throws Exception {
    String units =
        """
            units:
              - id: 1
                map: custom
                points:
                  - {device: outlet, value: quality}
                  - {device: inlet, value: pv, type: int16, scale: -100}
        loops:
          - {name: far, link: "sim:devices=0", devices: [{name: outlet, address: 0}]}
        """;
    try (TestGateway gateway = logIn(TANKS.formatted(link).replace("loops:\n", units))) {
      gateway.awaitQuality("tanks", 0, Quality.GOOD);
      browser.click("Registers");
      browser.sees(".registers", "far/outlet", "tanks/inlet", "PV x -100", "-2550", "F60A");
    }
  }

  @Test
  void laysOutACustomMapAndKeepsItsPointsWithTheirDevice() throws Exception {
    String unit =
        "$modbus\n    units:\n      - id: 1\n        map: custom\n        points:\n          - {at: 0, device: inlet, value: quality} # for the pump";
    try (TestGateway gateway = logIn(TANKS.formatted(link).replace("$modbus", unit))) {
      String row = "/modbus/0/units/0/points/";
      browser.click("Configure");
      browser.click("Modbus");
      browser.click("Edit points");
      browser.click("Add points");
      browser.check("All 1 device");
      browser.check("good");
      browser.choose("new-type", "int16");
      browser.type("new-scale", "100");
      browser.click("Add 2 points");
      browser.type(row + "0/at", "1");
      browser.sees(".remark", "overlaps");
      browser.type(row + "0/at", "5");
      browser.click("Review and apply…");
      browser.sees("dialog", "register 0: inlet quality no longer starts there");
      browser.click("Apply");
      browser.sees(".points", "inlet quality 1", "inlet tanks pv 2550", "inlet tanks good 1");
      assertThat(Mbpoll.tcp(gateway.port("modbus"), 1).registers(1, 5))
          .containsExactly(2550, 0, 0, 0, 1);

      browser.click("Loops");
      browser.click("inlet");
      browser.type("/loops/0/devices/0/name", "outlet");
      browser.click("Review and apply…");
      browser.sees("dialog", "+ - {at: 5, device: outlet, value: quality} # for the pump");
      browser.seesCount("dialog .warn", 0);
      browser.click("Apply");
      browser.sees(".toast", "applied");
      browser.click("Registers");
      browser.click("Tag file");
      browser.choose("tag-format", "kepware");
      browser.sees("hg-tag-file", "First Word Low to Disable", "Download kepware-unit1.csv");
    }
  }

  private TestGateway logIn(String yaml) throws Exception {
    new CredentialFile(folder.resolve("state"))
        .update(stored -> stored.withAccount(new Account("admin", Role.ADMINISTRATOR, hash)));
    TestGateway gateway = TestGateway.start(folder, yaml);
    browser.open("http://127.0.0.1:" + gateway.port("web"));
    browser.type("password", PASSWORD);
    browser.click("Log in");
    return gateway;
  }
}

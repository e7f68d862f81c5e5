package io.hartgate.gateway.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.TestInstance.Lifecycle.PER_CLASS;

import io.hartgate.gateway.accounts.Account;
import io.hartgate.gateway.accounts.CredentialFile;
import io.hartgate.gateway.accounts.PasswordHash;
import io.hartgate.gateway.accounts.Role;
import io.hartgate.gateway.loop.snapshot.Quality;
import io.hartgate.gateway.testing.FreePorts;
import io.hartgate.gateway.testing.TestGateway;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Getting about in the console: on any screen, in several windows, and from page to page. */
@TestInstance(PER_CLASS)
class FindingTheWayTest {
  private static final String PLANT =
      """
      version: 1
      web: {listen: "127.0.0.1:$web"}
      loops:
        - name: east
          link: sim:devices=2,0.id=2618000001,1.revision=7,1.status=80
          devices: [{name: TT-10, address: 0}, {name: TT-9, address: 1}]
        - name: west
          link: sim:devices=0
          retries: 0
          devices: [{name: LT-1, address: 0}]
      modbus:
        - listen: tcp://127.0.0.1:$modbus
          units:
            - {id: 1, loop: east}
            - {id: 7, map: custom, points: [{at: 40, device: TT-9, value: pv}]}
      hart-ip: [{listen: "tcp://127.0.0.1:$hartip", loop: east, security: {identity: ams, key: {file: ams.key}}}]
      """;
  private static final String PASSWORD = "correct horse";
  private static final String KEY = "00112233445566778899AABBCCDDEEFF";

  private Browser browser;
  private TestGateway gateway;
  private String console;
  private String firstWindow;

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("ams.key"), KEY);
    Account admin = new Account("admin", Role.ADMINISTRATOR, PasswordHash.of(PASSWORD));
    new CredentialFile(folder.resolve("state")).update(stored -> stored.withAccount(admin));
    gateway = TestGateway.start(folder, PLANT);
    console = "http://127.0.0.1:" + gateway.port("web") + "/";
    browser = new Browser(folder.resolve("profile"));
    firstWindow = browser.window();
    browser.open(console);
    browser.type("password", PASSWORD);
    browser.click("Log in");
    browser.sees(".bar", "Log out");
    gateway.awaitQuality("east", 0, Quality.GOOD);
    gateway.awaitQuality("east", 1, Quality.BAD);
    gateway.awaitQuality("west", 0, Quality.LOST);
  }

  @AfterAll
  void stop() {
    browser.close();
    gateway.close();
  }

  @BeforeEach
  void openTheOverview() throws Exception {
    browser.emulate(1366, "light");
    browser.open(console);
    browser.sees(".devices", "TT-10");
  }

  @AfterEach
  void thePageHadNoErrors() {
    browser.closeWindowsBut(firstWindow);
    assertThat(browser.leave()).isEmpty();
  }

  @Test
  void everyPageFitsAPhoneAndPassesAxeInLightAndDark() throws Exception {
    browser.run(Files.readString(Path.of("../node_modules/axe-core/axe.min.js")));
    browser.run(Files.readString(Path.of("src/test/js/tour.browser.js")));
    Map<String, Object> pages = new LinkedHashMap<>(Map.of("overview", "#/overview"));
    List<String> faults = new ArrayList<>();
    browser.emulate(390, "light");
    for (int next = 0; next < pages.size(); next++) {
      faults.addAll(faultsOf(List.copyOf(pages.values()).get(next), List.of()));
      for (Object lead : (List<?>) browser.run("return tour.leads()")) {
        pages.putIfAbsent((String) ((List<?>) lead).get(0), ((List<?>) lead).get(1));
      }
    }
    browser.emulate(1366, "dark");
    pages.values().forEach(page -> faults.addAll(faultsOf(page, List.of("color-contrast"))));

    assertThat(pages)
        .containsKeys(
            "terminal",
            "loop",
            "scan",
            "device Operate",
            "configure MQTT",
            "configure loops devices");
    assertThat(faults).isEmpty();
  }

  private List<String> faultsOf(Object page, List<String> rules) {
    String script = "return tour.visit(arguments[0]).then(() => tour.faults(arguments[1]))";
    return ((List<?>) browser.run(script, page, rules))
        .stream().map(fault -> page + ": " + fault).toList();
  }

  @Test
  void theOverviewSortsFiltersAndSearches() {
    browser.press("Device");
    browser.sees(".devices", "LT-1 west", "TT-9 east", "TT-10 east", "644 Temperature");
    browser.press("Device");
    browser.sees(".devices", "TT-10", "TT-9", "LT-1");
    browser.press("Need attention");
    browser.seesCount(".devices tbody th", 2);
    browser.sees(".remarks", "The device reports a fault of its own");
    browser.press("Lost");
    browser.seesCount(".devices tbody th", 1);
    browser.sees(".devices", "LT-1", "No reply");
    browser.press("Lost");
    for (String words : List.of("tt-102 simulated", "3d02100002")) {
      browser.type("search", "nothing at all");
      browser.seesCount(".devices", 0);
      browser.type("search", words);
      browser.seesCount(".devices tbody th", 1);
      browser.sees(".devices", "TT-9");
    }
  }

  @Test
  void aDeviceGivesItsAddressesAndLeadsToItsOtherPages() {
    browser.click("TT-9");
    browser.sees("hg-addresses", "Unit 1", "7002", "PV", "Unit 7", "40 40041", "PV");
    browser.click("Its configuration");
    browser.seesValue("/loops/0/devices/1/name", "TT-9");
    browser.run("history.back()");
    browser.click("Its journal");
    browser.sees("main table", "TT-9");
    assertThat(browser.text("main table")).doesNotContain("LT-1");
    browser.run("history.back()");
    browser.click("Its traffic");
    browser.sees(".traffic", "3D02100002");
    assertThat(browser.text(".traffic")).doesNotContain("2618000001");
  }

  @Test
  void scanAgainKeepsTheLink() {
    browser.click("Add devices");
    browser.tick("other");
    browser.type("link", "sim:devices=1,id=1122000001");
    browser.choose("range", "0");
    browser.click("Scan");
    browser.sees(".found", "Endress", "Levelflex FMP5X");
    browser.click("Scan again");
    browser.seesValue("link", "sim:devices=1,id=1122000001");
    browser.seesValue("range", "0");
  }

  @Test
  void aServiceHasAFormWithItsStateAndNoSecret() throws IOException {
    browser.sees(
        ".services", "Modbus Listening", "Web Listening", "HART-IP Listening", "version 2");
    browser.click("Configure");
    browser.click("HART-IP");
    browser.sees("main", "Identity ams", "Key In the file ams.key");
    assertThat((String) browser.run("return document.body.innerHTML")).doesNotContain(KEY);
    String moved = "tcp://127.0.0.1:" + FreePorts.next();
    browser.type("/hart-ip/0/listen", moved);
    browser.click("Review and apply…");
    browser.click("Apply");
    browser.sees(".services", "Listening", moved, "0 clients");

    browser.click("MQTT");
    browser.click("Add MQTT publisher");
    browser.seesMistake("/mqtt/broker", "");
    browser.click("Remove this MQTT publisher");
    browser.click("Remove");
    browser.sees("main", "It is not running", "No MQTT publisher");
    browser.click("Discard…");
    browser.click("Discard");
    browser.seesCount(".footer", 0);
  }

  @Test
  void opcUaIsSwitchedOnAndACertificateTrustedAndRemoved() throws IOException {
    String url = "opc.tcp://127.0.0.1:" + FreePorts.next();
    browser.click("Configure");
    browser.click("OPC UA");
    browser.click("Add OPC UA server");
    browser.type("/opc-ua/listen", url);
    browser.click("Review and apply…");
    browser.click("Apply");
    browser.sees(".services", "Listening", url, "sign-and-encrypt");
    browser.sees("hg-certificates", "None yet", "CN=hartgate");

    // Any certificate can stand for a client's.
    Path folder = gateway.gateway().stateFolder().resolve("opc-ua");
    Files.copy(folder.resolve("certificate.pem"), folder.resolve("refused/scada.pem"));
    browser.click("Trust…");
    browser.click("Trust");
    browser.sees("hg-certificates", "Trusted since");
    assertThat(folder.resolve("trusted")).isNotEmptyDirectory();
    browser.click("Remove…");
    browser.click("Remove");
    browser.sees("hg-certificates", "None yet");
    assertThat(folder.resolve("trusted")).isEmptyDirectory();
  }

  @Test
  void theSecondOfTwoEditorsSeesTheConflictInItsReview() throws IOException {
    browser.open(console + "#/configure");
    browser.choose("/loops/0/master", "primary");
    browser.click("Review and apply…");
    browser.sees("dialog", "+ master: primary");

    browser.openWindow(console + "#/configure/modbus");
    browser.type("/modbus/0/max-connections", "9");
    browser.click("Review and apply…");
    browser.click("Apply");
    browser.sees(".toast", "applied");

    browser.turnTo(firstWindow);
    browser.click("Apply");
    browser.sees("dialog", "changed meanwhile", "+ master: primary");
    assertThat(gateway.gateway().file()).content().doesNotContain("master");
    browser.click("Apply");
    browser.sees(".toast", "applied");
    assertThat(gateway.gateway().file())
        .content()
        .contains("master: primary", "max-connections: 9");
  }

  /** A terminal has two streams, so these windows want more than a browser's six connections. */
  @Test
  void sixWindowsAllLoadAndAreLive() {
    List<String> windows = new ArrayList<>(List.of(firstWindow));
    while (windows.size() < 6) {
      windows.add(browser.openWindow(console + "#/terminal/east"));
      browser.sees(".traffic", "Reply");
    }
    for (String window : windows) {
      browser.turnTo(window);
      assertThat(browser.run("return document.hidden")).isEqualTo(false);
      browser.sees(".bar .lamp.on", "Live");
    }
  }
}

package io.hartgate.gateway.cli.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.hartgate.gateway.cli.gateway.Services;
import io.hartgate.gateway.config.ConfigException;
import io.hartgate.gateway.config.DeviceConfig;
import io.hartgate.gateway.config.GatewayConfig;
import io.hartgate.gateway.config.LoopConfig;
import io.hartgate.gateway.loop.Traffic;
import io.hartgate.gateway.testing.Cli;
import io.hartgate.hart.command.Unit;
import io.hartgate.hart.frame.Bytes;
import io.hartgate.hart.frame.Frame;
import io.hartgate.hart.port.Ticker;
import io.hartgate.simulator.Simulator;
import io.hartgate.simulator.SimulatorOptions;
import io.hartgate.simulator.port.TcpServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The commands that use a link. They mostly wait for the wire, so they run side by side. */
@Execution(ExecutionMode.CONCURRENT)
class CommissioningTest {
  /** So that a simulator starved of processor time is not taken for silence. */
  private static final String PATIENT = "--timeout=30s";

  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @TempDir Path folder;

  @Test
  void scanWritesAFileThatNamesEachDeviceOnce() throws ConfigException {
    Path file = folder.resolve("plant.yaml");
    String link = "sim:devices=2,revision=5,tag=NO,0.id=1A0B50EBCD";
    Cli scan =
        Cli.run(
            "scan", link, "--last=1", "--master=secondary", PATIENT, "--json", "--write=" + file);
    assertThat(scan.exitCode()).as(scan.err()).isZero();
    assertThat(scan.json().at("/devices/0/uniqueId").asText()).isEqualTo("1A0B50EBCD");
    GatewayConfig config = Services.reader().read(file).config();
    LoopConfig loop = config.loops().get(0);
    assertThat(loop.link()).hasToString(link);
    assertThat(loop.master()).isEqualTo(LoopConfig.Master.SECONDARY);
    assertThat(loop.devices()).extracting(DeviceConfig::name).containsExactly("NO", "NO-2");
    assertThat(config.modbus().get(0).units()).hasSize(1);
  }

  @Test
  void scanWritesThePvUnitOfEachInstrument() throws IOException {
    assertThat(scannedAndChecked("sim:", 3))
        .contains(
            "{name: PT-101, address: 0, pv-unit: kPa}",
            "{name: TT-102, address: 1, pv-unit: degC}",
            "{name: FT-103, address: 2, pv-unit: m3/h}",
            "{name: LT-104, address: 3, pv-unit: m}");
  }

  @Test
  void scanWritesPercentACodeForAUnitWithoutASymbolAndNothingForAnUnusedPv() throws Exception {
    Simulator simulator =
        new Simulator(SimulatorOptions.parse("devices=3,revision=5"), Ticker.SYSTEM.now());
    simulator.instrument(0).script(1, Bytes.hex("00 00 39 41CC0000"));
    simulator.instrument(1).script(1, Bytes.hex("00 00 AB 41CC0000"));
    simulator.instrument(2).script(1, Bytes.hex("00 00 FA 7FA00000"));
    try (TcpServer server =
        TcpServer.start(new InetSocketAddress(LOOPBACK, 0), List.of(simulator.wire()))) {
      assertThat(scannedAndChecked("tcp://127.0.0.1:" + server.port(0), 2))
          .containsSubsequence("pv-unit: \"%\"", "pv-unit: 171}");
    }
    GatewayConfig config = Services.reader().read(folder.resolve("plant.yaml")).config();
    assertThat(config.loops().get(0).devices())
        .extracting(DeviceConfig::pvUnit)
        .containsExactly(new Unit(57), new Unit(171), null);
  }

  /** Returns the text that a scan writes, once {@code check} has accepted it. */
  private String scannedAndChecked(String link, int last) throws IOException {
    Path file = folder.resolve("plant.yaml");
    Cli scan = Cli.run("scan", link, "--last=" + last, PATIENT, "--write=" + file);
    assertThat(scan.exitCode()).as(scan.err()).isZero();
    Cli check = Cli.run("check", file.toString());
    assertThat(check.exitCode()).as(check.err()).isZero();
    return Files.readString(file);
  }

  @Test
  void scanReplacesAFileOnlyByForceAndKeepsTheOldOne() throws IOException {
    Path file = Files.writeString(folder.resolve("plant.yaml"), "mine");
    assertThat(Cli.run("scan", "sim:", "--write=" + file).err()).contains("exists", "--force");
    assertThat(file).hasContent("mine");
    Cli.run("scan", "sim:revision=5", "--last=0", PATIENT, "--write=" + file, "--force");
    assertThat(file).content().contains("PT-101");
    assertThat(folder.resolve("plant.yaml.previous")).hasContent("mine");
  }

  @Test
  void anEmptyLoopIsAFailureAndWritesNoFile() {
    Path file = folder.resolve("plant.yaml");
    Cli scan = Cli.run("scan", "sim:devices=0", "--last=0", "--write=" + file);
    assertThat(scan.exitCode()).isEqualTo(1);
    assertThat(scan.err()).contains("no device answered");
    assertThat(file).doesNotExist();
  }

  @Test
  void aScanThatMeetsTwoDevicesAtOneAddressAdvisesSeparatingThem() {
    Cli scan = Cli.run("scan", "sim:devices=2,1.address=0", "--last=0");
    assertThat(scan.exitCode()).isEqualTo(1);
    assertThat(scan.err()).contains("Address 0", "one at a time").doesNotContain("power");
  }

  @Test
  void theProgressBarRedrawsOneLineAndWipesIt() {
    StringWriter screen = new StringWriter();
    try (ScanProgress progress = new ScanProgress(new PrintWriter(screen), true)) {
      progress.progress(4, 16);
    }
    String bar = "[########------------------------] 4 of 16, 0 found";
    assertThat(screen).hasToString(bar + "\r" + " ".repeat(bar.length()) + "\r");
  }

  @Test
  void readFindsADeviceByTagOrIdAndDecodesItsReply() {
    String link = "sim:1.pv=25,1.id=15020D9143";
    assertThat(Cli.run("read", link, "--tag=tt-102", "-c=1", PATIENT).out()).contains("25.0 degC");
    JsonNode json =
        Cli.run("read", link, "--unique-id=15020D9143", "-c=1", "--json", PATIENT).json();
    assertThat(json.at("/sent").asText()).endsWith("82 95 02 0D 91 43 01 00 CB");
    assertThat(json.at("/fields/0/number").doubleValue()).isEqualTo(25.0);
  }

  @Test
  void silenceARefusalAndAMissingPortExitWith1() {
    Cli silent = Cli.run("read", "sim:devices=0", "--retries=0", "--json");
    assertThat(silent.json().get("result").asText()).isEqualTo("no-reply");
    Cli refused = Cli.run("write", "sim:write-protect", "assembly-number", "1", PATIENT);
    assertThat(refused.err()).contains("write protected");
    Cli missing = Cli.run("read", "serial:" + folder.resolve("unplugged"));
    assertThat(missing.err()).contains("unplugged does not exist");
    assertThat(List.of(silent, refused, missing)).extracting(Cli::exitCode).containsOnly(1);
  }

  @Test
  void writeChangesTheTagAndNothingElse() throws IOException {
    Simulator simulator = new Simulator(SimulatorOptions.parse(""), Ticker.SYSTEM.now());
    List<Frame> requests = simulator.instrument(2).recordRequests();
    try (TcpServer server =
        TcpServer.start(new InetSocketAddress(LOOPBACK, 0), List.of(simulator.wire()))) {
      Cli write =
          Cli.run("write", "tcp://127.0.0.1:" + server.port(0), "-a=2", "tag", "FT-101", PATIENT);
      assertThat(write.out()).containsSubsequence("FT-101", "SIM FLOW", "configuration changed");
    }
    assertThat(requests).extracting(Frame::number).containsExactly(0, 13, 18, 13);
  }

  @Test
  void sendAddsTheCheckByteAndRepeats() {
    Cli send =
        Cli.run(
            "send",
            "sim:",
            "FF FF FF FF FF 02",
            "80 00 00",
            "--add-check-byte",
            "--count=2",
            "--json",
            PATIENT);
    assertThat(send.exitCode()).as(send.err()).isZero();
    assertThat(send.out().lines())
        .hasSize(2)
        .allMatch(line -> line.contains("\"sent\":\"FF FF FF FF FF 02 80 00 00 82\""));
  }

  @Test
  void watchDecodesWhatItHearsAndSendsNothing() throws IOException {
    byte[] burst = Bytes.hex("FF FF 81 D5 02 0D 91 43 01 07 00 00 20 41 C8 00 00 26").toArray();
    try (ServerSocket server = new ServerSocket(0, 1, LOOPBACK)) {
      String link = "tcp://127.0.0.1:" + server.getLocalPort();
      CompletableFuture<Cli> watch =
          CompletableFuture.supplyAsync(
              () -> Cli.run("watch", link, "--count=1", "--json"),
              task -> new Thread(task).start());
      try (Socket wire = server.accept()) {
        assertThat(burstUntilClosed(wire, burst)).isEqualTo(-1);
      }
      JsonNode line = watch.join().json();
      assertThat(line.get("kind").asText()).isEqualTo("burst");
      assertThat(line.get("text").asText()).contains("15020D9143", "25.0 degC");
    }
  }

  @Test
  void watchSaysThatALoopWasQuiet() {
    Cli watch = Cli.run("watch", "sim:", "--for=1ms");
    assertThat(watch.exitCode()).isZero();
    assertThat(watch.out()).isEmpty();
    assertThat(watch.err()).contains("No frame was heard.");
  }

  /** Returns the first byte that comes back, or -1 if the other end closes without one. */
  private static int burstUntilClosed(Socket wire, byte[] burst) throws IOException {
    wire.setSoTimeout(600);
    for (int sent = 0; sent < 200; sent++) {
      try {
        wire.getOutputStream().write(burst);
        return wire.getInputStream().read();
      } catch (SocketTimeoutException e) {
        // Time for the next burst.
      } catch (SocketException e) {
        return -1;
      }
    }
    throw new AssertionError("watch did not end");
  }

  @Test
  void watchCountsTheFramesThatASlowReaderMisses() {
    WatchCommand.Backlog backlog = new WatchCommand.Backlog();
    for (int i = 0; i < 10_000 + 3; i++) {
      backlog.add(new Traffic(i, Traffic.Kind.DAMAGED, Bytes.EMPTY, null));
    }
    assertThat(backlog.missed).hasValue(3);
  }
}

package io.hartgate.trials.robustness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.hartgate.gateway.history.fact.TrendBlock;
import io.hartgate.gateway.testing.Program;
import io.hartgate.gateway.testing.Usage;
import io.hartgate.hart.frame.Bytes;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** scripts/soak: the gateway under load and faults, in rounds of a minute. */
public final class Soak {
  private static final int LOOPS = 4;
  private static final int CLIENTS = 4;
  private static final int CUSTOM = 30;
  private static final Duration ROUND = Duration.ofMinutes(1);

  /** Well past the stale limit. */
  private static final Duration OUTAGE = Duration.ofSeconds(16);

  /**
   * The trends of the last hour stay in memory, so the heap must grow by this much in each of the
   * first 60 rounds: a block every 2 s, with six variables of each device.
   */
  private static final long TRENDS_A_ROUND =
      30L * (TrendBlock.OWN_BYTES + LOOPS * StampedLoop.DEVICES * 6 * TrendBlock.TRACE_BYTES);

  private final List<StampedLoop> loops = new ArrayList<>();
  private final List<Checker> checkers = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);
  private final Crew crew = new Crew();
  private final LongAdder reads = new LongAdder();
  private final LongAdder deaths = new LongAdder();
  private final RealGateway gateway;
  private final ControlRoom room;
  private int reloads;

  private Soak(Path folder, ControlRoom room) throws IOException {
    this.room = room;
    for (int number = 0; number <= LOOPS; number++) {
      loops.add(new StampedLoop(number, folder));
    }
    gateway = new RealGateway(folder, yaml()).start(Map.of(), "-Xmx160m");
  }

  /** Takes a folder and a number of minutes. */
  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[0]);
    try (ControlRoom room = new ControlRoom(folder)) {
      soak(new Soak(folder, room), Integer.parseInt(args[1]), folder);
    }
  }

  private static void soak(Soak soak, int minutes, Path folder) throws Exception {
    try (RealGateway gateway = soak.gateway) {
      soak.run(minutes);
      assertThat(gateway.program().err()).doesNotContain("ERROR", "Exception");
    } finally {
      soak.loops.forEach(StampedLoop::close);
      Files.writeString(folder.resolve("gateway.log"), soak.gateway.program().err());
    }
  }

  /**
   * Each reload restarts one loop, turns the list of loops, and adds or drops a loop and listeners.
   */
  private String yaml() {
    StringBuilder text = new StringBuilder("version: 1\nloops:\n");
    for (int i = 0; i < LOOPS; i++) {
      int number = (i + reloads) % LOOPS;
      text.append(loops.get(number).yaml(2 + (reloads + number) / LOOPS % 2));
    }
    if (hasExtras()) {
      text.append(loops.get(LOOPS).yaml(3));
      text.append(
          "hart-ip: [{listen: ['tcp://127.0.0.1:$ip', 'udp://127.0.0.1:$ip'], loop: loop4}]\n");
    }
    text.append(room.yaml());
    text.append(
        "web: {listen: '127.0.0.1:$web'}\nmodbus:\n- listen: tcp://127.0.0.1:$modbus\n  units:\n");
    for (int number = 0; number < LOOPS; number++) {
      text.append(
          """
            - {id: %d, loop: loop%d, on-loss: nan}
            - {id: %d, loop: loop%d, on-loss: nan, map: hrt-711, swap: byte}
          """
              .formatted(10 + number, number, 20 + number, number));
    }
    text.append("  - id: " + CUSTOM + "\n    map: custom\n    points:\n");
    for (int device = 0; device < LOOPS * StampedLoop.DEVICES; device++) {
      text.append(
          "    - {at: %d, loop: loop%d, device: %c, value: pv}\n"
              .formatted(
                  2 * device, device / StampedLoop.DEVICES, 'A' + device % StampedLoop.DEVICES));
    }
    if (hasExtras()) {
      text.append(
          "- listen: ['tcp://127.0.0.1:$extra', 'udp://127.0.0.1:$extra', 'rtu+tcp://127.0.0.1:$rtu']\n");
    }
    return text.toString();
  }

  private boolean hasExtras() {
    return reloads % 2 == 1;
  }

  private void run(int rounds) throws Exception {
    // It swings by 900 KB over four rounds, so a short run may miss a low point.
    Level heap = new Level("heap after GC without the trends, KB:", rounds < 12 ? 1024 : 512);
    Level threads = new Level("threads:", 2);
    Level descriptors = new Level("descriptors:", 2);
    try (crew) {
      startClients();
      room.follow(gateway, 0, 1, 2, 3);
      long start = System.nanoTime();
      for (int round = 1; round <= rounds; round++) {
        disturb(round);
        crew.watch(ROUND.multipliedBy(round).minusNanos(System.nanoTime() - start));
        long live = gateway.liveHeap();
        heap.add((live - Math.min(round, 60) * TRENDS_A_ROUND) >> 10);
        Usage usage = gateway.usage();
        System.out.printf(
            "round %d: %d reads, heap %d KB, %d threads, %d descriptors, resident %d MB, CPU %d s%n",
            round,
            reads.sum(),
            live >> 10,
            threads.add(usage.threads()),
            descriptors.add(usage.descriptors()),
            usage.residentBytes() >> 20,
            usage.cpu().toSeconds());
      }
    }
    long good = checkers.stream().mapToLong(checker -> checker.good.sum()).sum();
    long absent = checkers.stream().mapToLong(checker -> checker.absent.sum()).sum();
    assertThat(absent).as("values read as lost, against those read as good").isBetween(1L, good);
    System.out.printf(
        "%d reads (%d good values, %d lost), %d outages, %d reloads, %d dying clients%n",
        reads.sum(), good, absent, 2 * rounds, reloads, deaths.sum());
    System.out.println(room);
    Stream.of(heap, threads, descriptors).map(Level::verdict).forEach(System.out::println);
  }

  private void disturb(int round) throws Exception {
    StampedLoop unplugged = loops.get(round % LOOPS);
    StampedLoop silenced = loops.get((round + 1) % LOOPS);
    unplugged.close();
    silenced.silence();
    crew.watch(OUTAGE);
    room.awaitGood(LOOPS - 2);
    reload();
    unplugged.plugIn();
    silenced.plugIn();
    for (int i = 0; i < 3; i++) {
      crew.watch(Duration.ofMillis(random.nextInt(4000)));
      reload();
    }
    try (Plc plc = new Plc(gateway.connect("modbus"))) {
      for (int number = 0; number < LOOPS; number++) {
        int unit = 10 + number;
        await("good values from loop" + number)
            .atMost(Program.PATIENCE)
            .until(() -> plc.read(unit, 7508, 1).u16(0) == StampedLoop.DEVICES);
      }
    }
    room.awaitGood(LOOPS);
  }

  private void reload() throws Exception {
    reloads++;
    Files.writeString(gateway.file, gateway.withPorts(yaml()));
    gateway.program().signal("HUP");
    await("the reload")
        .atMost(Program.PATIENCE)
        .until(() -> gateway.get("/api/v1/config").path("applied").asBoolean());
    if (hasExtras()) {
      try (Plc plc = new Plc(gateway.connect("extra"))) {
        assertThat(plc.read(1, 7500, 2)).isEqualTo(Bytes.hex("4640 E400"));
      }
    }
  }

  private void startClients() throws IOException {
    for (int i = 0; i < CLIENTS; i++) {
      // These stay connected from start to end; a reload that dropped one would fail the trial.
      Plc plc = new Plc(gateway.connect("modbus"));
      Checker checker = new Checker();
      checkers.add(checker);
      crew.repeat(Duration.ofMillis(20), () -> readAll(plc, checker));
    }
    SplittableRandom cuts = random.split();
    crew.repeat(Duration.ofMillis(200), () -> dieMidRequest(cuts));
    crew.repeat(Duration.ofSeconds(1), this::browse);
  }

  private void readAll(Plc plc, Checker checker) throws IOException {
    for (int number = 0; number < LOOPS; number++) {
      int first = number * StampedLoop.DEVICES;
      long asked = System.nanoTime();
      Bytes box = plc.read(20 + number, 1300, 10 * StampedLoop.DEVICES);
      Bytes pvs = plc.read(10 + number, 7000, 2 * StampedLoop.DEVICES);
      for (int slot = 0; slot < StampedLoop.DEVICES; slot++) {
        checker.values(
            first + slot, 0, box.slice(20 * slot, 20 * slot + 20), asked, System.nanoTime());
        checker.values(
            first + slot, 1, pvs.slice(4 * slot, 4 * slot + 4), asked, System.nanoTime());
        checker.nativeBlock(
            first + slot, plc.read(10 + number, 100 * slot, 18), asked, System.nanoTime());
      }
      reads.add(2 + StampedLoop.DEVICES);
    }
    long asked = System.nanoTime();
    Bytes pvs = plc.read(CUSTOM, 0, 2 * LOOPS * StampedLoop.DEVICES);
    for (int device = 0; device < LOOPS * StampedLoop.DEVICES; device++) {
      checker.values(device, 1, pvs.slice(4 * device, 4 * device + 4), asked, System.nanoTime());
    }
    reads.increment();
  }

  /** Sends some whole requests and a part of one, reads nothing, and closes or resets. */
  private void dieMidRequest(SplittableRandom cuts) throws IOException {
    boolean web = cuts.nextInt(10) == 0;
    Bytes request =
        Bytes.copyOf(web ? gateway.head("GET", "/api/v1/loops") : Plc.request(1, 10, 0, 125));
    try (Socket socket = gateway.connect(web ? "web" : "modbus")) {
      socket.setSoLinger(cuts.nextBoolean(), 0);
      Bytes three = request.concat(request).concat(request);
      socket.getOutputStream().write(three.resize(cuts.nextInt(three.size())).toArray());
    }
    deaths.increment();
  }

  private void browse() throws Exception {
    gateway.get("/api/v1/loops");
    gateway.get("/api/v1/loops/loop0/devices/A");
    gateway.get("/api/v1/loops/loop1/devices/B/trend");
    gateway.get("/api/v1/trends?loop=loop2&device=A&span=86400000");
    gateway.get("/api/v1/journal");
    gateway.get("/api/v1/audit/entries");
    try (Socket socket = gateway.connect("web")) {
      socket.getOutputStream().write(gateway.head("GET", "/api/v1/events"));
      assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8)).endsWith("200");
    }
  }
}

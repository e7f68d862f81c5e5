package io.hartgate.gateway.loop;

import static io.hartgate.gateway.loop.Rig.seconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.hartgate.gateway.config.CommandConfig;
import io.hartgate.gateway.loop.snapshot.DeviceSnapshot;
import io.hartgate.gateway.loop.snapshot.LoopSnapshot;
import io.hartgate.gateway.loop.snapshot.Quality;
import io.hartgate.gateway.loop.snapshot.Samples;
import io.hartgate.gateway.loop.snapshot.StoredReply;
import io.hartgate.hart.command.Real;
import io.hartgate.hart.frame.Bytes;
import io.hartgate.hart.frame.MasterRole;
import io.hartgate.simulator.device.InstrumentSpec;
import io.hartgate.simulator.device.SimulatedInstrument;
import io.hartgate.simulator.wire.Faults;
import io.hartgate.simulator.wire.Wire;
import io.hartgate.simulator.wire.WireTraffic.Sender;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Twenty-four hours of fifteen devices, a second master, a burster and random faults. {@code
 * -Dseeds=200} runs more days, and {@code -DfirstSeed=N} starts at another.
 */
class DayOnALoopTest {
  private static final int DEVICES = 15;
  private static final int BURSTER = 2;
  private static final long MS = 1_000_000;

  /** With two masters and a burster a round takes 40 s, and a probe comes every 7 s. */
  private static final Duration RECOVERY = Duration.ofMinutes(3);

  private static final Duration STARVED = seconds(45);

  private final List<SimulatedInstrument> instruments = new ArrayList<>();
  private final DeviceSnapshot[] checked = new DeviceSnapshot[DEVICES];
  private final InstrumentSpec[] specs = new InstrumentSpec[DEVICES];
  private VirtualLoop loop;
  private Faults faults;
  private SplittableRandom random;

  static LongStream seeds() {
    long first = Long.getLong("firstSeed", 1);
    return LongStream.range(first, first + Long.getLong("seeds", 8));
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void survives(long seed) {
    try {
      liveADay(seed);
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(
          "seed " + seed + " at " + Duration.ofNanos(loop.now()) + ": " + e.getMessage(), e);
    }
  }

  private void liveADay(long seed) {
    random = new SplittableRandom(seed);
    MasterRole ours = seed % 2 == 1 ? MasterRole.PRIMARY : MasterRole.SECONDARY;
    long lumps = seed % 4 < 2 ? 0 : 50 * MS;
    Wire wire = wire(seed);
    Referee referee = new Referee(ours, lumps);
    wire.onTraffic(referee);
    wire.setPacking(120 * MS);
    faults = wire.faults();
    faults.setLumps(lumps);
    faults.setSecondMaster(ours.other());
    loop = VirtualLoop.of(Rig.config("master: " + ours + ", " + devices()), wire);
    List<CommandConfig> commands = loop.config().commands();
    List<AssertionError> misplaced = new ArrayList<>();
    loop.onSnapshot(snapshot -> checkPlaces(snapshot, commands, misplaced));

    while (loop.now() < Duration.ofHours(24).toNanos()) {
      misbehave();
      loop.run(seconds(random.nextInt(60, 600)));
      assertThat(misplaced).isEmpty();
      instruments.forEach(SimulatedInstrument::revive);
      faults.setNoise(0);
      faults.setParityErrors(0);
      faults.setLate(0);
      assertThat(loop.runUntil(this::allInService))
          .as("time until all are back")
          .isLessThan(RECOVERY);
    }

    assertThat(loop.log().bugs()).isEmpty();
    assertThat(loop.log().writes()).isEmpty();
    assertThat(loop.commands()).allMatch(reading -> reading.runs() > 100);
    assertThat(Duration.ofNanos(referee.longestWait(Sender.MASTER, loop.now())))
        .isLessThan(STARVED);
    assertThat(Duration.ofNanos(referee.longestWait(Sender.SECOND_MASTER, loop.now())))
        .isLessThan(STARVED);
  }

  private Wire wire(long seed) {
    List<Telltale> devices = new ArrayList<>();
    for (int i = 0; i < DEVICES; i++) {
      instruments.add(new SimulatedInstrument(InstrumentSpec.numbered(i), random.nextLong(), 0));
      instruments.get(i).setPv(Telltale.pv(i));
      devices.add(new Telltale(i, instruments.get(i)));
    }
    return new Wire(devices, seed);
  }

  private String devices() {
    String twins =
        IntStream.of(1, 2)
            .mapToObj(
                i ->
                    "{number: 33, request: {default: '0"
                        + (i - 1)
                        + "'}}, {number: 200, mode: poll, reads-only: true, request: {default: '0"
                        + i
                        + "'}, reply: {size: 4}}")
            .sorted()
            .collect(Collectors.joining(", "));
    return Rig.devices(DEVICES)
        .replace("address: 2}", "address: 2, commands: [" + twins + "]}")
        .replace("address: 4}", "tag: " + instruments.get(4).spec().tag() + "}")
        .replace("address: 5}", "tag: " + instruments.get(5).spec().tag() + "}")
        .replace("address: 6}", "address: 6, values-command: 9}")
        .replace("address: 9}", "address: 9, commands: [" + selectors() + "]}");
  }

  private static String selectors() {
    return IntStream.of(1, 2, 3)
        .mapToObj(
            i ->
                "{number: 200, mode: poll, reads-only: true, request: {default: '0"
                    + i
                    + "'}, reply: {size: 4}}")
        .collect(Collectors.joining(", "));
  }

  private void misbehave() {
    faults.setNoise(sometimes(0.15));
    faults.setParityErrors(sometimes(0.15));
    faults.setDribble(random.nextInt(3) == 0 ? dribble() : List.of());
    faults.setLate(sometimes(0.15));
    faults.setEcho(random.nextBoolean());
    faults.setTurnaround(random.nextLong(5, 200) * MS);
    faults.setSecondMasterInterval(random.nextBoolean() ? 0 : random.nextLong(5000) * MS);
    instruments.get(BURSTER).setBurstCommand(List.of(1, 2, 3, 9, 33, 48).get(random.nextInt(6)));
    instruments.get(BURSTER).setBursting(random.nextInt(4) > 0);
    for (int i = 0; i < DEVICES; i++) {
      SimulatedInstrument instrument = instruments.get(i);
      instrument.setBusy(sometimes(0.3));
      instrument.setDelayed(sometimes(0.1));
      if (random.nextInt(12) == 0) {
        instrument.silence(loop.now() + random.nextLong(30_000) * MS, Long.MAX_VALUE);
      }
      if (random.nextInt(60) == 0) {
        instrument.replace();
        instrument.setPv(Telltale.pv(i));
      }
      specs[i] = instrument.spec();
    }
  }

  private List<Integer> dribble() {
    return List.of(List.of(0x00, 0xFF, random.nextInt(256)).get(random.nextInt(3)));
  }

  private double sometimes(double most) {
    return random.nextInt(3) == 0 ? random.nextDouble(most) : 0;
  }

  private boolean allInService() {
    for (int i = 0; i < DEVICES; i++) {
      if (loop.quality(i) == Quality.LOST
          || !specs[i].uniqueId().equals(loop.device(i).nameplate().uniqueId())) {
        return false;
      }
    }
    return true;
  }

  @SuppressWarnings("ReferenceEquality") // What did not change is the same object.
  private void checkPlaces(
      LoopSnapshot snapshot, List<CommandConfig> commands, List<AssertionError> misplaced) {
    for (int i = 0; i < DEVICES; i++) {
      DeviceSnapshot device = snapshot.devices().get(i);
      if (device != checked[i] && !belongs(device, i)) {
        misplaced.add(new AssertionError("device " + i + " holds " + device));
      }
      checked[i] = device;
    }
    List<StoredReply> replies =
        snapshot.devices().stream().flatMap(device -> device.commands().stream()).toList();
    for (int i = 0; i < commands.size(); i++) {
      if (!belongs(replies.get(i).data(), commands.get(i), i < 4 ? BURSTER : 9)) {
        misplaced.add(new AssertionError("command " + i + " holds " + replies.get(i)));
      }
    }
  }

  private boolean belongs(DeviceSnapshot device, int position) {
    float pv = Telltale.pv(position);
    Real stored = device.samples().variables().get(Samples.PV).variable().value();
    Bytes command3 = device.command3().data();
    return (stored.isNaN() || stored.value() == pv)
        && (command3.isEmpty() || Float.intBitsToFloat(command3.bits32(5)) == pv)
        && (device.nameplate().tag() == null
            || device.nameplate().tag().tag().equals(specs[position].tag()));
  }

  private static boolean belongs(Bytes data, CommandConfig command, int position) {
    int selector = command.request().initial().u8(0);
    return data.isEmpty()
        || (command.number() == 33
            ? data.u8(0) == selector
            : data.equals(Telltale.privateReply(position, selector)));
  }
}

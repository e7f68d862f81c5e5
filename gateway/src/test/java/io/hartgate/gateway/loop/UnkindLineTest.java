package io.hartgate.gateway.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hartgate.gateway.config.LoopConfig;
import io.hartgate.gateway.loop.snapshot.Samples;
import io.hartgate.gateway.loop.snapshot.UpdatePeriod;
import io.hartgate.gateway.runtime.LoopSet;
import io.hartgate.hart.link.Result;
import io.hartgate.hart.port.Characters;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A loop on a line with parity errors and junk, and the options of serial links. */
class UnkindLineTest {
  private static Set<Float> valuesSeen(VirtualLoop loop, String faults) {
    loop.runUntilSettled();
    loop.simulator().change(faults, loop.now());
    Set<Float> seen = new HashSet<>();
    loop.onSnapshot(
        snapshot ->
            seen.add(
                snapshot
                    .devices()
                    .get(0)
                    .samples()
                    .variables()
                    .get(Samples.PV)
                    .variable()
                    .value()
                    .value()));
    loop.run(Duration.ofHours(1));
    return seen;
  }

  @ParameterizedTest
  @ValueSource(strings = {"FF", "00", "any"})
  void aPortThatMarksDamageLetsNoWrongValueThrough(String junk) {
    VirtualLoop loop = Rig.loop(Rig.devices(1), "devices=1,0.pv=127.9,dribble=" + junk);

    assertThat(valuesSeen(loop, "parity-errors=0.3,late-writes=40ms")).containsExactly(127.9f);
    assertThat(loop.snapshot().counters().of(Result.BAD_CHARACTER)).isGreaterThan(500);
  }

  @ParameterizedTest
  @ValueSource(strings = {"FF", "00"})
  void aPortThatDropsDamageIsDefendedAgainstSteadyJunk(String junk) {
    VirtualLoop loop = Rig.loop(Rig.devices(1), "devices=1,0.pv=127.9,dribble=" + junk);
    loop.dropDamagedCharacters();

    assertThat(valuesSeen(loop, "parity-errors=0.1")).containsExactly(127.9f);
    assertThat(loop.snapshot().counters().of(Result.BAD_CHARACTER)).isPositive();
  }

  @Test
  void theUpdatePeriodFollowsTheRateAndTheRtsLead() {
    double usual = period("serial:COM3");

    assertThat(period("serial:COM3?baud=9600") * 8 / usual).isBetween(0.999, 1.001);
    assertThat(period("rfc2217://server:4001?parity=none") * 1.1 / usual).isBetween(0.999, 1.001);
    assertThat(period("serial:COM3?rts-lead=20ms") - usual).isEqualTo(20e6);
  }

  @Test
  void aReloadThatChangesOnlyOptionsKeepsTheLoop() {
    List<LoopConfig> started = new ArrayList<>();
    LoopSet loops = LoopSet.EMPTY;
    for (String link : List.of("serial:COM3", "serial:COM3?baud=9600", "serial:COM4")) {
      loops =
          loops.changeTo(
              List.of(Rig.config("link: '" + link + "'")),
              config -> {
                started.add(config);
                return new SteppedLoop(
                    config,
                    new RecordingLoopLog(),
                    0,
                    new SteppedLoop.Port(
                        (bytes, now) -> {}, now -> Characters.NONE, () -> Long.MAX_VALUE));
              });
      assertThat(loops.byName().get("tanks").config().link()).hasToString(link);
    }

    assertThat(started)
        .extracting(config -> config.link().toString())
        .containsExactly("serial:COM3", "serial:COM4");
  }

  private static double period(String link) {
    return (double)
        UpdatePeriod.of(Rig.config("link: '" + link + "', " + Rig.devices(1))).toNanos();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "link: 'serial:COM3'}, {name: other, link: 'serial:COM3?baud=9600'",
        "link: 'tcp://server:4001'}, {name: other, link: 'rfc2217://server:4001?baud=9600'"
      })
  void optionsDoNotMakeTwoPortsOfOne(String loops) {
    assertThatThrownBy(() -> Rig.config(loops)).hasMessageContaining("already");
  }
}

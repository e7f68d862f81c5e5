package io.hartgate.gateway.loop;

import static io.hartgate.gateway.loop.Rig.byHandheld;
import static io.hartgate.gateway.loop.Rig.count;
import static io.hartgate.gateway.loop.Rig.device;
import static io.hartgate.gateway.loop.Rig.devices;
import static io.hartgate.gateway.loop.Rig.outcome;
import static io.hartgate.gateway.loop.Rig.seconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.hartgate.gateway.loop.snapshot.Quality;
import io.hartgate.gateway.loop.snapshot.Reading;
import io.hartgate.gateway.loop.snapshot.Values;
import io.hartgate.hart.command.Commands;
import io.hartgate.hart.command.Real;
import io.hartgate.hart.command.Unit;
import io.hartgate.hart.frame.Bytes;
import io.hartgate.hart.frame.Frame;
import io.hartgate.hart.frame.MasterRole;
import io.hartgate.hart.link.Result;
import io.hartgate.simulator.device.SimulatedInstrument;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A value that reads as good is a fresh measurement of the instrument that was asked. */
class ValueRulesTest {
  @Test
  void aRarePollOfAnotherCommandDoesNotKeepAVariableAlive() {
    VirtualLoop loop =
        Rig.settled(
            device("values-command: 1, commands: [{number: 3}, {number: 2, every: 1h}]"),
            "devices=1");
    assertThat(loop.values(0).variables().get(1).value().isNaN()).isFalse();

    loop.simulator().instrument(0).script(3, Bytes.hex("10 00"));
    loop.run(seconds(11));

    assertThat(loop.values(0).variables().get(1)).isEqualTo(Values.ABSENT);
    assertThat(loop.quality(0)).isEqualTo(Quality.GOOD);
    assertThat(loop.commands()).extracting(Reading::lost).containsExactly(true, false);
  }

  @Test
  void aReadOnTheSideDoesNotShortenADeadline() throws Exception {
    VirtualLoop loop =
        Rig.settled(
            "stale-after: 5s, " + device("values: off, commands: [{number: 3, every: 60s}]"),
            "devices=1");

    outcome(loop, done -> new LoopRequest.Ask(0, 1, Bytes.EMPTY, done));
    loop.run(seconds(40));

    assertThat(loop.quality(0)).isEqualTo(Quality.GOOD);
  }

  @Test
  void aReadOnTheSideDoesNotShortenADeadlineAtAReloadEither() throws Exception {
    String device = device("every: 60s");
    VirtualLoop loop = Rig.settled("stale-after: 20s, " + device, "devices=1");
    outcome(loop, done -> new LoopRequest.Ask(0, 1, Bytes.EMPTY, done));

    loop.reload(Rig.config("stale-after: 5s, " + device));
    loop.run(seconds(20));

    assertThat(loop.quality(0)).isEqualTo(Quality.GOOD);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aReloadThatRemovesOneOfTwoPollsLeavesThePromiseOfTheOther(boolean readOnTheSide)
      throws Exception {
    VirtualLoop loop = Rig.settled(device("every: 200s, commands: [{number: 1}]"), "devices=1");
    if (readOnTheSide) {
      outcome(loop, done -> new LoopRequest.Ask(0, 9, Bytes.of(246), done));
    }

    loop.reload(Rig.config(device("every: 200s")));
    loop.submit("the test", new LoopRequest.SetPolling(false));

    // Command 3 came in the first 10 s, and holds for three times its interval.
    assertThat(loop.runUntil(() -> loop.quality(0) != Quality.GOOD))
        .isBetween(seconds(580), seconds(600));
  }

  @Test
  void aSingleReadThatAReloadMakesAPollGetsTheDeadlineOfThatPoll() throws Exception {
    String keys = device("every: 600s, commands: [{number: 1, mode: %s}]");
    VirtualLoop loop = Rig.settled(keys.formatted("manual"), "devices=1");
    loop.submit("the test", new LoopRequest.SetPolling(false));
    outcome(loop, done -> new LoopRequest.RunCommand(0, done));

    loop.reload(Rig.config("stale-after: 5s, " + keys.formatted("poll")));
    loop.run(seconds(6));

    assertThat(loop.quality(0)).isEqualTo(Quality.LOST);
  }

  @Test
  void aReloadDoesNotGiveAValueTheDeadlineOfARarerPoll() {
    AtomicBoolean deaf = new AtomicBoolean();
    String keys =
        "stale-after: 5s, lost-after: 20, "
            + device("values-command: 1, commands: [{number: 3, every: 600s}]");
    VirtualLoop loop = Rig.deaf(keys, Rig.instrument("pv=25"), request -> deaf.get());
    loop.run(seconds(20));
    assertThat(loop.quality(0)).isEqualTo(Quality.GOOD);

    deaf.set(true);
    loop.reload(Rig.config("retries: 1, " + keys));
    loop.run(seconds(6));

    assertThat(loop.quality(0)).isEqualTo(Quality.LOST);
  }

  @Test
  void silenceToOtherRequestsMovesARarePollForwardUntilTheDeviceIsLost() {
    AtomicBoolean deaf = new AtomicBoolean();
    String write =
        "{number: 34, mode: poll, repeat-write: true, request: {default: '00 00 00 00'}}";
    VirtualLoop loop =
        Rig.deaf(
            "lost-after: 3, " + device("every: 600s, commands: [" + write + "]"),
            Rig.instrument("pv=25"),
            request -> deaf.get());
    loop.run(seconds(20));
    assertThat(loop.quality(0)).isEqualTo(Quality.GOOD);

    deaf.set(true);
    loop.run(seconds(30));

    assertThat(loop.quality(0)).isEqualTo(Quality.LOST);
  }

  @Test
  void aReadOnTheSideThatFailsDoesNotLoseAPolledPv() throws Exception {
    AtomicBoolean deaf = new AtomicBoolean();
    VirtualLoop loop =
        Rig.deaf(
            device(
                "values: off, commands: [{number: 3, every: 60s}, {number: 12}, {number: 1, mode: manual}]"),
            Rig.instrument("pv=25"),
            request -> deaf.get() && request.number() == 1);
    loop.runUntilSettled();
    outcome(loop, done -> new LoopRequest.RunCommand(2, done));
    assertThat(loop.commands().get(2).result()).isEqualTo(Result.GOOD);

    deaf.set(true);
    outcome(loop, done -> new LoopRequest.RunCommand(2, done));

    assertThat(loop.commands().get(2).result()).isEqualTo(Result.NO_REPLY);
    assertThat(loop.quality(0)).isEqualTo(Quality.GOOD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"values-command: 1, ", ""})
  void norDoesOneThatUsesTheValuesCommandWhichIsOff(String keys) throws Exception {
    AtomicBoolean deaf = new AtomicBoolean();
    int single = keys.isEmpty() ? 3 : 1;
    String commands = "[{number: %d, every: 60s}, {number: 12}, {number: %d, mode: manual}]";
    VirtualLoop loop =
        Rig.deaf(
            device(keys + "values: off, commands: " + commands.formatted(4 - single, single)),
            Rig.instrument("pv=25"),
            request -> deaf.get() && request.number() == single);
    loop.runUntilSettled();
    outcome(loop, done -> new LoopRequest.RunCommand(2, done));

    deaf.set(true);
    outcome(loop, done -> new LoopRequest.RunCommand(2, done));

    assertThat(loop.commands().get(2).result()).isEqualTo(Result.NO_REPLY);
    assertThat(loop.quality(0)).isEqualTo(Quality.GOOD);
  }

  @ParameterizedTest
  @CsvSource({"2, GOOD", "12, NOTHING_YET"})
  void aPvThatWasReadOnTheSideLapsesWithoutLosingItsDevice(int polled, Quality quality)
      throws Exception {
    VirtualLoop loop =
        Rig.settled(device("values: off, commands: [{number: " + polled + "}]"), "devices=1,pv=25");
    outcome(loop, done -> new LoopRequest.Ask(0, 1, Bytes.EMPTY, done));
    assertThat(Rig.pv(loop, 0)).isEqualTo(25f);

    loop.run(seconds(11));

    assertThat(loop.quality(0)).isEqualTo(quality);
    assertThat(Rig.pv(loop, 0)).isNaN();
    assertThat(loop.commands().get(0).lost()).isFalse();
  }

  @Test
  void aDeviceThatStillAnswersOnePollIsNotLostThoughItsValuesAre() {
    AtomicBoolean deaf = new AtomicBoolean();
    VirtualLoop loop =
        Rig.deaf(
            device("commands: [{number: 12}]"),
            Rig.instrument("pv=25"),
            request -> deaf.get() && request.number() == 3);
    loop.runUntilSettled();

    deaf.set(true);
    assertThat(loop.runUntil(() -> loop.quality(0) == Quality.LOST)).isLessThan(seconds(3));
    loop.run(seconds(60));

    assertThat(loop.commands().get(0))
        .extracting(Reading::result, Reading::lost)
        .containsExactly(Result.GOOD, false);
    assertThat(loop.log().lines("is lost")).isEmpty();
    assertThat(loop.log().lines("X answers, but")).singleElement().asString().contains("no reply");
  }

  @ParameterizedTest
  @CsvSource({
    "3F800000 A1 00000000, BAD, NE 43",
    "40666666 20 41C80000, BAD, NE 43",
    "41A80000 20 41C80000, BAD, NE 43",
    "41400000 01 7F800000, BAD, finite",
    "41400000 01 FF800000, BAD, finite",
    "41400000 FA 00000000, BAD, not used",
    "00000000 20 41C80000, GOOD, ''",
    "40733333 20 41C80000, GOOD, ''",
    "41A40000 20 41C80000, GOOD, ''"
  })
  void whatIsNoMeasurementIsNotGood(String data, Quality quality, String reason) {
    VirtualLoop loop = Rig.settled(devices(1), "devices=1");
    loop.simulator().instrument(0).script(3, Bytes.hex("00 00 " + data));
    loop.run(seconds(3));

    assertThat(loop.quality(0)).isEqualTo(quality);
    assertThat(loop.device(0).verdict(loop.now()).reason()).contains(reason);
  }

  @Test
  void aParkedCurrentIsNoAlarm() {
    VirtualLoop loop = Rig.settled(devices(2), "devices=2,revision=5");
    loop.simulator().instrument(1).script(3, Bytes.hex("00 00 3F800000 20 41C80000"));
    loop.run(seconds(3));

    assertThat(loop.quality(1)).isEqualTo(Quality.GOOD);
  }

  @ParameterizedTest
  @CsvSource({"'', NaN", "'{number: 2}', 50"})
  void aSquareRootLeavesPercentOfRangeToCommand2(String commands, float percent) {
    VirtualLoop loop = Rig.loop(device("commands: [" + commands + "]"), "devices=1");
    SimulatedInstrument instrument = loop.simulator().instrument(0);
    instrument.script(15, Bytes.hex("00 00 00 01 0C 42C80000 00000000 3F800000 00 FA"));
    instrument.script(3, Bytes.hex("00 00 41400000 0C 41C80000"));
    instrument.script(2, Bytes.hex("00 00 41400000 42480000"));
    loop.run(seconds(20));

    assertThat(loop.device(0).nameplate().range()).isNotNull();
    assertThat(loop.values(0).percent()).isEqualTo(Real.of(percent));
  }

  private static VirtualLoop flaggedHart5() {
    VirtualLoop loop = Rig.loop(devices(1), "devices=1,revision=5,pv=50");
    byHandheld(loop, 35, Commands.writeRange(new Unit(12), 100, 0).data());
    loop.run(seconds(20));
    assertThat(loop.device(0).status().configurationChanged()).isTrue();
    assertThat(loop.values(0).percent().value()).isEqualTo(50f);
    return loop;
  }

  @ParameterizedTest
  @CsvSource({"200, 25", "40, 125"})
  void aCurrentThatDisagreesHasTheRangeReadAgain(int upper, float percent) {
    VirtualLoop loop = flaggedHart5();

    byHandheld(loop, 35, Commands.writeRange(new Unit(12), upper, 0).data());
    loop.run(seconds(2));

    assertThat(loop.values(0).percent().value()).isNotEqualTo(50f);
    assertThat(loop.runUntil(() -> loop.values(0).percent().value() == percent))
        .isLessThan(seconds(28));
  }

  @Test
  void aCurrentThatNeverAgreesCostsLittle() {
    VirtualLoop loop = Rig.settled(devices(1), "devices=1");
    loop.simulator().instrument(0).script(3, Bytes.hex("00 00 41980000 0C 3F800000"));
    List<Frame> asked = loop.simulator().instrument(0).recordRequests();

    loop.run(Duration.ofMinutes(16));

    assertThat(count(asked, 15)).isEqualTo(4);
    assertThat(loop.values(0).percent().isNaN()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aWriteThatWeSeeRenewsWhatItTouches(boolean ours) throws Exception {
    VirtualLoop loop = flaggedHart5();
    Frame damping =
        Frame.request(
            MasterRole.PRIMARY, loop.device(0).nameplate().uniqueId(), 34, Real.of(7).bytes());

    if (ours) {
      outcome(loop, done -> new LoopRequest.SendRaw(damping.encode(), done));
    } else {
      loop.simulator().wire().faults().setSecondMasterRequests(List.of(damping));
      loop.simulator().wire().faults().setSecondMaster(MasterRole.SECONDARY);
    }

    assertThat(loop.runUntil(() -> loop.device(0).nameplate().range().damping().value() == 7))
        .isLessThan(seconds(5));
  }

  @Test
  void aModemThatIsPluggedInAgainGetsNoBlameOnTheAgeOfValues() {
    VirtualLoop loop = Rig.settled(devices(6), "devices=6");
    int before = loop.log().lines().size();

    loop.unplug();
    loop.run(seconds(30));
    loop.plugIn();
    loop.run(seconds(60));

    assertThat(loop.log().lines().stream().skip(before))
        .hasSize(2)
        .allMatch(line -> line.startsWith("link "));
  }

  @Test
  void percentIsNotShownFromARangeThatIsKnownToBeOutdated() {
    VirtualLoop loop =
        Rig.settled(
            device("identity: off, values-command: 1, commands: [{number: 15, mode: start}]"),
            "devices=1,pv=5");
    float before = loop.values(0).percent().value();
    Bytes unit = Bytes.of(loop.values(0).pv().unit().code());
    byHandheld(loop, 35, unit.concat(Real.of(7).bytes()).concat(Real.of(0).bytes()));
    loop.run(seconds(1800));
    assertThat(loop.device(0).status().configurationChanged()).isTrue();
    assertThat(loop.values(0).percent().value()).isNotEqualTo(before);
  }
}

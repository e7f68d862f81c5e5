package io.hartgate.gateway.loop;

import static io.hartgate.gateway.loop.Rig.count;
import static io.hartgate.gateway.loop.Rig.dampings;
import static io.hartgate.gateway.loop.Rig.device;
import static io.hartgate.gateway.loop.Rig.devices;
import static io.hartgate.gateway.loop.Rig.outcome;
import static io.hartgate.gateway.loop.Rig.seconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.hartgate.gateway.commission.Asker;
import io.hartgate.gateway.commission.Setting;
import io.hartgate.gateway.loop.snapshot.Quality;
import io.hartgate.hart.command.Real;
import io.hartgate.hart.frame.Bytes;
import io.hartgate.hart.frame.Frame;
import io.hartgate.hart.frame.MasterRole;
import io.hartgate.hart.link.Exchange;
import io.hartgate.hart.link.Result;
import io.hartgate.hart.link.WriteOutcome;
import io.hartgate.simulator.Simulator;
import io.hartgate.simulator.SimulatorOptions;
import io.hartgate.simulator.device.SimulatedDevice;
import io.hartgate.simulator.device.SimulatedInstrument;
import io.hartgate.simulator.wire.Wire;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A write has one life, goes as often as it may, and leaves the polls their half. */
class WriteRulesTest {
  private static final Bytes NUMBER = Bytes.hex("0B 16 21");
  private static final String DAMPING = device("commands: [{number: 34, mode: change}]");

  private static Exchange write(VirtualLoop loop) throws QueueFullException {
    return outcome(loop, done -> new LoopRequest.Ask(0, 19, NUMBER, done));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void writesThatNobodyAnswersLeaveThePollsHalfOfTheWire(boolean unplugged) throws Exception {
    AtomicBoolean away = new AtomicBoolean();
    Simulator simulator = new Simulator(SimulatorOptions.parse("devices=2"), 0);
    SimulatedDevice target =
        (request, now) ->
            away.get() && (unplugged || request.number() == 19)
                ? Optional.empty()
                : simulator.instrument(0).answer(request, now);
    VirtualLoop loop =
        VirtualLoop.of(
            Rig.config(devices(2)), new Wire(List.of(target, simulator.instrument(1)), 0));
    loop.runUntilSettled();
    long before = loop.values(0).updates() + loop.values(1).updates();

    away.set(true);
    for (int trigger = 0; trigger < 20; trigger++) {
      loop.submit("plc", new LoopRequest.Ask(0, 19, NUMBER, exchange -> {}));
      loop.run(seconds(3));
      assertThat(loop.quality(1)).isEqualTo(Quality.GOOD);
      if (!unplugged) {
        assertThat(loop.quality(0)).isEqualTo(Quality.GOOD);
      }
    }

    // Half of 60 s is 51 polls of 0.59 s, less the retries that find a device lost.
    assertThat(loop.values(0).updates() + loop.values(1).updates() - before).isGreaterThan(45);
  }

  @Test
  void thePollsKeepTheirHalfBesideABurster() throws Exception {
    VirtualLoop loop = Rig.settled(devices(2), "devices=2,burst=1");
    long alone = Rig.updates(loop, 0, seconds(60));

    loop.submit("plc", Collections.nCopies(64, new LoopRequest.Ask(1, 19, NUMBER, done -> {})));

    assertThat(Rig.updates(loop, 0, seconds(60))).isBetween(alone * 45 / 100, alone * 60 / 100);
  }

  @Test
  void anIdleWireIsFreeForProbes() {
    VirtualLoop loop =
        Rig.loop("interval: 1s, " + devices(4), "devices=4,silent=1,silent=2,silent=3");
    loop.run(seconds(60));

    loop.simulator().instrument(2).revive();

    assertThat(loop.runUntil(() -> loop.quality(2) == Quality.GOOD)).isLessThan(seconds(6));
    // A probe may put the next poll off by a part of its own length.
    assertThat(Rig.updates(loop, 0, seconds(60))).isBetween(24L, 30L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ",burst=1", ",echo"})
  void aWriteWhoseReplyLostItsPreamblesGoesOnceAndIsUnknown(String company) throws Exception {
    Simulator simulator = new Simulator(SimulatorOptions.parse("devices=2" + company), 0);
    SimulatedInstrument instrument = simulator.instrument(0);
    SimulatedDevice target =
        new SimulatedDevice() {
          private boolean writing;

          @Override
          public Optional<Frame> answer(Frame request, long now) {
            writing = request.number() == 19;
            return instrument.answer(request, now);
          }

          @Override
          public int replyPreambles() {
            return writing ? 0 : 5;
          }
        };
    Wire wire = new Wire(List.of(target, simulator.instrument(1)), 0);
    wire.faults().setEcho(company.contains("echo"));
    VirtualLoop loop = VirtualLoop.of(Rig.config(devices(2)), wire);
    loop.runUntilSettled();
    List<Frame> asked = instrument.recordRequests();

    write(loop);

    assertThat(count(asked, 19)).isOne();
    assertThat(loop.log().ends()).containsExactly(WriteOutcome.UNKNOWN);
  }

  @ParameterizedTest
  @CsvSource({"FF FF FF 86, 0", "55, 0", "86 A6 06 12 34 56 13 05 00 00 0B 16 21 00, 600"})
  void anyBytesInPlaceOfItsReplyKeepAWriteFromBeingRepeated(String bytes, int lateMillis)
      throws Exception {
    VirtualLoop loop = Rig.deaf(devices(1), Rig.instrument("pv=1"), frame -> frame.number() == 19);
    loop.runUntilSettled();
    List<Traffic> sent = Rig.requests(loop);
    loop.submit("plc", new LoopRequest.Ask(0, 19, NUMBER, done -> {}));
    loop.runUntil(() -> !loop.log().writes().isEmpty());
    loop.run(Duration.ofMillis(200 + lateMillis));

    loop.hear(Bytes.hex(bytes));
    loop.runUntilDone();

    assertThat(sent).filteredOn(request -> request.frame().number() == 19).hasSize(1);
    assertThat(loop.log().ends()).containsExactly(WriteOutcome.UNKNOWN);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void totalSilenceLetsAWriteBeRepeated(boolean echo) throws Exception {
    SimulatedInstrument instrument = Rig.instrument("pv=1");
    Wire wire =
        new Wire(
            List.<SimulatedDevice>of(
                (request, now) ->
                    request.number() == 19 ? Optional.empty() : instrument.answer(request, now)),
            0);
    wire.faults().setEcho(echo);
    VirtualLoop loop = VirtualLoop.of(Rig.config(devices(1)), wire);
    loop.runUntilSettled();
    List<Traffic> sent = Rig.requests(loop);

    write(loop);

    assertThat(sent).filteredOn(request -> request.frame().number() == 19).hasSize(4);
    assertThat(loop.log().ends()).containsExactly(WriteOutcome.UNKNOWN);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, DONE",
    "7, 1, REFUSED",
    "32, 99, REFUSED",
    "136, 99, REFUSED",
    "34, 99, UNKNOWN"
  })
  void theEndSaysWhatTheDeviceSaid(int code, int times, WriteOutcome end) throws Exception {
    VirtualLoop loop = Rig.loop("polling: false, " + devices(1), "devices=1");
    outcome(loop, done -> new LoopRequest.Ask(0, 1, Bytes.EMPTY, done));
    loop.simulator().instrument(0).refuseNext(times, code);

    write(loop);

    assertThat(loop.log().ends()).containsExactly(end);
  }

  @Test
  void aWriteThatNeverGoesOutHasItsEndToo() throws Exception {
    VirtualLoop loop = Rig.loop(devices(1), "devices=0");
    write(loop);
    loop.unplug();
    write(loop);
    loop.plugIn();
    loop.submit("plc", new LoopRequest.Ask(0, 19, NUMBER, done -> {}));
    loop.master.stopped(loop.now());

    assertThat(loop.log().writes())
        .hasSize(3)
        .allMatch(write -> write.end() == WriteOutcome.NOT_SENT && write.data().equals(NUMBER));
  }

  @Test
  void aWriteOfSeveralStepsIsBoundWhenItIsAskedFor() {
    VirtualLoop loop = Rig.settled(devices(1), "devices=1");
    SimulatedInstrument place = loop.simulator().instrument(0);
    place.silence();
    loop.runUntil(() -> loop.quality(0) == Quality.LOST);
    place.replace();
    place.revive();
    List<Frame> asked = place.recordRequests();
    Asker asker =
        Asker.of(
            loop,
            0,
            request -> {
              try {
                return outcome(loop, request);
              } catch (QueueFullException e) {
                throw new AssertionError(e);
              }
            });

    Exchange end = Setting.TAG.to("PT-9").plan(asker).send(asker);

    assertThat(end.result()).isEqualTo(Result.REFUSED);
    assertThat(end.reason()).contains("replaced");
    assertThat(count(asked, 13)).isPositive();
    assertThat(count(asked, 18)).isZero();
  }

  @Test
  void aShortFrameWriteDoesNotReachAReplacementThatNobodyHasNoticed() throws Exception {
    VirtualLoop loop =
        Rig.loop("polling: false, " + device("frame: short"), "devices=1,frame=short");
    assertThat(write(loop).result()).isEqualTo(Result.GOOD);
    loop.simulator().instrument(0).replace();
    List<Frame> asked = loop.simulator().instrument(0).recordRequests();

    assertThat(write(loop).reason()).contains("replaced");
    assertThat(count(asked, 19)).isZero();
  }

  @Test
  void aRampSendsItsNewestValueAndEndsOnTheLast() throws Exception {
    VirtualLoop loop = Rig.settled(DAMPING, "devices=1");
    List<Frame> asked = loop.simulator().instrument(0).recordRequests();

    for (int value = 1; value <= 100; value++) {
      loop.submit("plc", new LoopRequest.WriteRequestBytes(0, Real.of(value).bytes()));
      loop.run(Duration.ofMillis(100));
    }
    loop.run(Duration.ofMillis(1900));

    assertThat(dampings(asked)).isSorted().endsWith(100f).hasSizeBetween(7, 12);
    loop.runUntilDone();
    assertThat(loop.log().ends()).hasSameSizeAs(dampings(asked));
  }

  @Test
  void halfOfAFloatIsNotSent() throws Exception {
    VirtualLoop loop = Rig.loop("polling: false, " + DAMPING, "devices=1");
    outcome(loop, done -> new LoopRequest.Ask(0, 1, Bytes.EMPTY, done));
    List<Frame> asked = loop.simulator().instrument(0).recordRequests();

    loop.submit("plc", new LoopRequest.WriteRequestBytes(0, Bytes.hex("3F 8C")));
    loop.run(Duration.ofMillis(190));
    loop.submit("plc", new LoopRequest.WriteRequestBytes(2, Bytes.hex("CC CD")));

    assertThat(loop.runUntil(() -> !loop.log().writes().isEmpty()))
        .isEqualTo(Duration.ofMillis(200));
    loop.run(seconds(5));
    assertThat(dampings(asked)).containsExactly(1.1f);
  }

  @Test
  void aTriggerDoesNotOvertakeAChangeOfItsDevice() throws Exception {
    VirtualLoop loop =
        Rig.settled(
            device("commands: [{number: 34, mode: change}, {number: 38, mode: manual}]"),
            "devices=1");

    loop.submit(
        "plc",
        List.of(
            new LoopRequest.WriteRequestBytes(0, Real.of(2).bytes()),
            new LoopRequest.RunCommand(1)));
    loop.runUntilDone();

    assertThat(loop.log().writes())
        .extracting(write -> write.request().number())
        .containsExactly(34, 34, 38, 38);
  }

  @ParameterizedTest
  @CsvSource({"true, NOT_SENT, 0", "false, DONE, 1"})
  void command48WithRequestBytesIsAWrite(boolean readOnly, WriteOutcome end, long sent)
      throws Exception {
    VirtualLoop loop = Rig.settled("read-only: " + readOnly + ", " + devices(1), "devices=1");
    List<Frame> asked = loop.simulator().instrument(0).recordRequests();
    Frame frame =
        Frame.request(
            MasterRole.PRIMARY, loop.device(0).nameplate().uniqueId(), 48, Bytes.repeat(0, 9));

    outcome(loop, done -> new LoopRequest.SendRaw(frame.encode(), done));

    assertThat(count(asked, 48)).isEqualTo(sent);
    assertThat(loop.log().ends()).containsExactly(end);
  }

  @Test
  void aReadOnlyLoopPollsCommand48WithoutItsBytes() {
    VirtualLoop loop =
        Rig.loop(
            "read-only: true, " + device("commands: [{number: 48, request: {size: 9}}]"),
            "devices=1");
    List<Frame> asked = loop.simulator().instrument(0).recordRequests();
    loop.run(seconds(120));

    assertThat(asked).noneMatch(frame -> frame.number() == 48 && !frame.data().isEmpty());
    assertThat(loop.log().writes()).isEmpty();
    assertThat(loop.commands().get(0).result()).isEqualTo(Result.GOOD);
  }
}

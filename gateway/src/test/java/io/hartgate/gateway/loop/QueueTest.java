package io.hartgate.gateway.loop;

import static io.hartgate.gateway.loop.Rig.count;
import static io.hartgate.gateway.loop.Rig.devices;
import static io.hartgate.gateway.loop.Rig.outcome;
import static io.hartgate.gateway.loop.Rig.seconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hartgate.gateway.loop.snapshot.Quality;
import io.hartgate.gateway.loop.snapshot.Reading;
import io.hartgate.hart.frame.Bytes;
import io.hartgate.hart.frame.Frame;
import io.hartgate.hart.frame.MasterRole;
import io.hartgate.hart.frame.PollingAddress;
import io.hartgate.hart.link.Exchange;
import io.hartgate.hart.link.Result;
import io.hartgate.hart.link.Scanner;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Requests from clients: their order, their limits, and the write policy. */
class QueueTest {
  private static final Bytes NUMBER = Bytes.hex("0B 16 21");
  private static final String WRITER =
      "devices: [{name: X, address: 0, commands: [{number: 19, mode: change}]}]";

  private static Exchange write(VirtualLoop loop) throws QueueFullException {
    return outcome(loop, done -> new LoopRequest.Ask(0, 19, NUMBER, done));
  }

  @Test
  void eachChangeIsSentOnce() throws Exception {
    VirtualLoop loop = Rig.settled(WRITER, "devices=1");
    List<Frame> asked = loop.simulator().instrument(0).recordRequests();
    for (int value : new int[] {1, 2, 2, 3}) {
      loop.submit("plc", new LoopRequest.WriteRequestBytes(2, Bytes.of(value)));
      loop.run(seconds(2));
    }
    loop.run(seconds(30));

    assertThat(asked)
        .filteredOn(frame -> frame.number() == 19)
        .extracting(frame -> frame.data().u24(0))
        .containsExactly(1, 2, 3);
  }

  @Test
  void aFullQueueRefusesAndChangesNothing() throws Exception {
    VirtualLoop loop = Rig.settled(WRITER, "devices=1");
    loop.submit("plc", Collections.nCopies(64, new LoopRequest.RunCommand(0)));

    assertThatThrownBy(
            () ->
                loop.submit(
                    "plc",
                    List.of(
                        new LoopRequest.SetPolling(false),
                        new LoopRequest.WriteRequestBytes(0, NUMBER))))
        .isInstanceOf(QueueFullException.class)
        .hasMessageContaining("64");
    assertThat(loop.requestBytes().u24(0)).isZero();
    assertThat(loop.polling()).isTrue();
  }

  @Test
  void theQueueHolds64RequestsAndHasRoomAgainWhenOneEnds() throws Exception {
    VirtualLoop loop = Rig.settled(WRITER, "devices=1");
    List<Exchange> ended = new ArrayList<>();
    LoopRequest read = new LoopRequest.Ask(0, 1, Bytes.EMPTY, ended::add);
    loop.submit("plc", Collections.nCopies(64, read));
    assertThatThrownBy(() -> loop.submit("plc", read)).isInstanceOf(QueueFullException.class);

    loop.runUntil(() -> ended.size() == 1);
    loop.submit("plc", read);
    assertThatThrownBy(() -> loop.submit("plc", read)).isInstanceOf(QueueFullException.class);
  }

  @Test
  void theQueueGoesFirstButDoesNotStarvePolling() throws Exception {
    VirtualLoop loop = Rig.settled(devices(8), "devices=8");
    List<Traffic> sent = Rig.requests(loop);
    Frame toNobody = Frame.request(MasterRole.PRIMARY, new PollingAddress(60), 0, Bytes.EMPTY);
    loop.submit("tool", Collections.nCopies(40, new LoopRequest.Forward(toNobody, exchange -> {})));
    loop.runUntil(
        () -> {
          assertThat(loop.snapshot().devices())
              .allMatch(device -> device.quality(loop.now()) == Quality.GOOD);
          return sent.size() > 200;
        });

    assertThat(sent.get(0).frame()).isEqualTo(toNobody);
  }

  @Test
  void theResultIsInPlaceBeforeTheAskerHearsOfIt() throws Exception {
    VirtualLoop loop = Rig.settled(WRITER, "devices=1");
    List<Reading> seen = new ArrayList<>();
    loop.submit("plc", new LoopRequest.RunCommand(0, done -> seen.add(loop.commands().get(0))));
    loop.runUntilDone();

    assertThat(seen).singleElement().extracting(Reading::result).isEqualTo(Result.GOOD);
  }

  @ParameterizedTest
  @CsvSource({
    "32, 5, GOOD, 6",
    "32, 99, BUSY, 9",
    "36, 99, BUSY, 9",
    "34, 20, GOOD, 21",
    "34, 99, BUSY, 33",
    "35, 1, ERROR_REPLY, 1",
    "136, 3, GOOD, 4"
  })
  void busyRepliesHaveBoundsOfTheirOwn(int code, int times, Result result, int sendings)
      throws Exception {
    VirtualLoop loop = Rig.loop("polling: false, " + devices(1), "devices=1");
    outcome(loop, done -> new LoopRequest.Ask(0, 1, Bytes.EMPTY, done));
    List<Traffic> sent = Rig.requests(loop);
    loop.simulator().instrument(0).refuseNext(times, code);

    assertThat(write(loop).result()).isEqualTo(result);
    assertThat(sent).hasSize(sendings);
  }

  @Test
  void aWriteWhoseReplyWasDamagedIsNotRepeated() throws Exception {
    VirtualLoop loop = Rig.settled(devices(1), "devices=1");
    loop.submit("test", new LoopRequest.SetPolling(false));
    loop.run(seconds(2));
    List<Frame> asked = loop.simulator().instrument(0).recordRequests();
    loop.simulator().wire().faults().setGarble(1);

    assertThat(write(loop).result().isBadFrame()).isTrue();
    assertThat(asked).hasSize(1);
  }

  @Test
  void aWriteThatIsAcknowledgedLateIsNotRepeated() throws Exception {
    VirtualLoop loop = Rig.settled(devices(1), "devices=1");
    loop.submit("test", new LoopRequest.SetPolling(false));
    loop.run(seconds(2));
    List<Frame> asked = loop.simulator().instrument(0).recordRequests();
    loop.simulator().wire().faults().setTurnaround(seconds(1).toNanos());

    assertThat(write(loop).result()).isEqualTo(Result.GOOD);
    assertThat(asked).hasSize(1);
  }

  @Test
  void everyWriteIsLoggedWithItsSourceBeforeAndAfter() throws Exception {
    VirtualLoop loop = Rig.settled(devices(1), "devices=1");
    outcome(loop, done -> new LoopRequest.Ask(0, 12, Bytes.EMPTY, done));
    Exchange written = write(loop);

    assertThat(loop.log().writes())
        .extracting(RecordingLoopLog.Write::outcome)
        .containsExactly(null, written);
    assertThat(loop.log().writes())
        .allSatisfy(
            write ->
                assertThat(List.of(write.source(), write.device(), write.request().data()))
                    .containsExactly("the test", "D0", NUMBER));
  }

  @Test
  void aPolledDeviceSpecificCommandIsLoggedWhenItsBytesChange() throws Exception {
    VirtualLoop loop =
        Rig.settled(
            "devices: [{name: X, address: 0, commands: [{number: 130, mode: poll, request: {size: 1}, reply: {size: 6}}]}]",
            "devices=1");
    loop.submit("plc", new LoopRequest.WriteRequestBytes(0, Bytes.of(1)));
    loop.run(seconds(30));

    assertThat(loop.log().writes())
        .extracting(write -> write.request().data().u8(0))
        .containsExactly(0, 0, 1, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "1, true",
    "48, true",
    "130, true",
    "137, false",
    "19, false",
    "38, false",
    "42, false",
    "77, false",
    "541, false"
  })
  void readOnlyHoldsForEveryWayIn(int number, boolean allowed) throws Exception {
    String commands = "commands: [{number: 130, mode: manual, reads-only: true, reply: {size: 6}}]";
    VirtualLoop loop =
        Rig.settled(
            "read-only: true, devices: [{name: X, address: 0, " + commands + "}]", "devices=1");
    List<Frame> asked = loop.simulator().instrument(0).recordRequests();
    Frame frame =
        Frame.request(
            MasterRole.PRIMARY, loop.device(0).nameplate().uniqueId(), number, Bytes.EMPTY);
    Frame wrapped =
        Frame.request(MasterRole.PRIMARY, frame.address(), 31, Bytes.ofNumber(number, 2));

    List<Exchange> outcomes =
        List.of(
            outcome(loop, done -> new LoopRequest.Ask(0, number, Bytes.EMPTY, done)),
            outcome(loop, done -> new LoopRequest.Forward(frame, done)),
            outcome(loop, done -> new LoopRequest.Probe(frame, done)),
            outcome(loop, done -> new LoopRequest.SendRaw(frame.encode(), done)),
            outcome(loop, done -> new LoopRequest.SendRaw(wrapped.encode(), done)));

    assertThat(outcomes).allMatch(exchange -> (exchange.result() == Result.REFUSED) != allowed);
    assertThat(count(asked, number)).isEqualTo(allowed ? 5 : 0);
    assertThat(loop.log().writes()).hasSize(allowed ? 0 : 5);
  }

  @ParameterizedTest
  @CsvSource({
    "82 95 02 0D 91 43 00 01 CB, shorter than its byte count",
    "02 80 00 00 82 02 80 2A 00 A8, longer than its byte count",
    "02 80 00 00 83, should be 82",
    "06 00 00 02 88 00 8C, requests only",
  })
  void aRawFrameThatIsNotOneRequestIsRefusedAndPollingGoesOn(String hex, String reason)
      throws Exception {
    VirtualLoop loop = Rig.settled(devices(1), "devices=1");

    assertThat(outcome(loop, done -> new LoopRequest.SendRaw(Bytes.hex(hex), done)).reason())
        .contains(reason);
    assertThat(Rig.updates(loop, 0, seconds(5))).isGreaterThan(6);
  }

  @Test
  void aRawFrameGoesOutAsWrittenUpToItsLimit() throws Exception {
    VirtualLoop loop = Rig.settled(devices(2), "devices=2");
    Bytes asSecondary = Bytes.repeat(0xFF, 7).concat(Bytes.hex("02 01 00 00 03"));

    Exchange exchange = outcome(loop, done -> new LoopRequest.SendRaw(asSecondary, done));
    assertThat(exchange.sent()).isEqualTo(asSecondary);
    assertThat(exchange.received().toString()).startsWith("FF FF FF FF FF 06 01 00");

    Bytes longest = Bytes.repeat(0xFF, 300 - asSecondary.size()).concat(asSecondary);
    assertThat(outcome(loop, done -> new LoopRequest.SendRaw(longest, done)).sent())
        .isEqualTo(longest);
    Bytes tooLong = Bytes.of(0xFF).concat(longest);
    assertThat(outcome(loop, done -> new LoopRequest.SendRaw(tooLong, done)).reason())
        .contains("300 bytes");
  }

  @Test
  void nothingWaitsForALinkThatIsDown() throws Exception {
    VirtualLoop loop = Rig.settled(devices(1), "devices=1");
    List<Frame> asked = loop.simulator().instrument(0).recordRequests();
    loop.unplug();
    assertThat(write(loop).result()).isEqualTo(Result.LINK_DOWN);

    loop.plugIn();
    loop.run(seconds(30));
    assertThat(count(asked, 19)).isZero();
  }

  @Test
  void aRequestThatWaitsFiveMinutesIsRefused() throws Exception {
    VirtualLoop loop = Rig.settled("timeout: 10s, " + devices(1), "devices=1");
    List<Result> results = new ArrayList<>();
    Frame toNobody = Frame.request(MasterRole.PRIMARY, new PollingAddress(60), 0, Bytes.EMPTY);
    loop.submit(
        "tool",
        Collections.nCopies(
            20, new LoopRequest.Forward(toNobody, exchange -> results.add(exchange.result()))));

    loop.run(Duration.ofMinutes(5));
    assertThat(results).containsOnly(Result.NO_REPLY);
    loop.run(seconds(1));
    assertThat(results).contains(Result.REFUSED);
    loop.runUntilDone();
    assertThat(results).hasSize(20);
  }

  @Test
  void aFullQueueOfWritesTakesAboutAMinute() throws Exception {
    VirtualLoop loop = Rig.settled(WRITER, "devices=1");
    List<Frame> asked = loop.simulator().instrument(0).recordRequests();
    loop.submit("plc", Collections.nCopies(64, new LoopRequest.RunCommand(0)));

    loop.run(seconds(50));
    assertThat(count(asked, 19)).isLessThan(64);
    loop.run(seconds(10));
    assertThat(count(asked, 19)).isEqualTo(64);
  }

  @Test
  void aScanFindsDevicesWithoutCountingEmptyAddressesAsErrors() throws Exception {
    VirtualLoop loop = Rig.settled(devices(1), "devices=3,1.frame=short");
    Scanner scanner =
        new Scanner(
            (address, number, data, probe) -> {
              Frame request = Frame.request(MasterRole.PRIMARY, address, number, data);
              try {
                return outcome(loop, done -> new LoopRequest.Probe(request, done));
              } catch (QueueFullException e) {
                throw new AssertionError(e);
              }
            },
            new Scanner.Listener() {});

    List<Scanner.Found> found = scanner.scan(new PollingAddress(0), new PollingAddress(15));

    assertThat(found).extracting(Scanner.Found::tag).containsExactly("PT-101", "TT-102", "FT-103");
    assertThat(found)
        .extracting(Scanner.Found::shortFramesOnly)
        .containsExactly(false, true, false);
    assertThat(loop.snapshot().totals().errors()).isZero();
  }
}

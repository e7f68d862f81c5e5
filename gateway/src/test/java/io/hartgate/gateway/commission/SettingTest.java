package io.hartgate.gateway.commission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.hartgate.hart.frame.Bytes;
import io.hartgate.hart.frame.Frame;
import io.hartgate.hart.frame.MasterRole;
import io.hartgate.hart.frame.PollingAddress;
import io.hartgate.hart.link.Exchange;
import io.hartgate.hart.link.Result;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingTest {
  private static final String HART_5 = "FE 15 02 05 05 03 0F 10 00 0D 91 43";
  private static final String HART_7 =
      "FE E4 2D 05 07 01 01 08 00 00 00 01 05 03 00 01 00 60 00 60 00 01";
  private static final String FT_101 = "19 4B 71 C3 18 20";
  private static final String NEVER_SET = "FF FF FF FF FF FF FF FF FF FF FF FF";

  private final Map<Integer, String> replies = new HashMap<>();
  private final List<String> requests = new ArrayList<>();

  private Exchange write(String setting, String value) {
    return Setting.named(setting).to(value).plan(this::answer).send(this::answer);
  }

  private Exchange answer(int number, Bytes data) {
    requests.add((number + " " + data).strip());
    Frame request = Frame.request(MasterRole.PRIMARY, new PollingAddress(0), number, data);
    if (data.isEmpty() && !replies.containsKey(number)) {
      return Exchange.failed(Result.NO_REPLY, request.encode(), Bytes.EMPTY);
    }
    Frame reply = request.reply(0, 0, data.isEmpty() ? Bytes.hex(replies.get(number)) : data);
    return Exchange.answered(request.encode(), reply.encode(), reply, 0);
  }

  @Test
  void aNewTagKeepsTheBytesOfDescriptorAndDate() {
    replies.put(13, "00 00 00 00 00 00 " + NEVER_SET + " 1F 02 00 AA");
    assertThat(write("TAG", "ft-101").result()).isEqualTo(Result.GOOD);
    assertThat(requests).containsExactly("13", "18 " + FT_101 + " " + NEVER_SET + " 1F 02 00");
  }

  @Test
  void descriptorAndDateChangeOnlyTheirOwnBytes() {
    replies.put(13, FT_101 + " " + NEVER_SET + " 00 00 00");
    write("date", "2026-12-31");
    write("descriptor", "FT-101");
    assertThat(requests)
        .containsExactly(
            "13",
            "18 " + FT_101 + " " + NEVER_SET + " 1F 0C 7E",
            "13",
            "18 " + FT_101 + " " + FT_101 + " 82 08 20 82 08 20 00 00 00");
  }

  @Test
  void nothingIsWrittenWhenTheFieldsToKeepCannotBeRead() {
    assertThat(write("tag", "A").reason()).startsWith("nothing was written");
    replies.put(13, FT_101);
    assertThat(write("tag", "A").result()).isEqualTo(Result.REFUSED);
    assertThat(requests).containsExactly("13", "13");
  }

  @Test
  void aHart5DeviceGetsThePollingAddressAloneAndHasNoCurrentMode() {
    replies.put(0, HART_5);
    write("polling-address", "08");
    assertThat(write("loop-current", "off").result()).isEqualTo(Result.REFUSED);
    assertThat(requests).containsExactly("0", "6 08", "0");
  }

  @Test
  void laterDevicesKeepTheOtherHalfOfCommand6() {
    replies.putAll(Map.of(0, HART_7, 7, "03 01"));
    write("polling-address", "9");
    write("loop-current", "OFF");
    assertThat(requests).containsExactly("0", "7", "6 09 01", "0", "7", "6 03 00");
  }

  @Test
  void theOtherSettingsAreOneCommandEach() {
    write("assembly-number", "726561");
    write("burst", "off");
    write("long-tag", "é");
    write("message", "FT-101");
    assertThat(requests)
        .containsExactly(
            "19 0B 16 21",
            "109 00",
            "22 E9" + " 00".repeat(31),
            "17 " + FT_101 + " 82 08 20".repeat(6));
  }

  @ParameterizedTest
  @CsvSource({
    "tga, A, choose from polling-address",
    "tag, NINECHARS, holds 8",
    "polling-address, 64, 0-63",
    "polling-address, -1, whole number",
    "assembly-number, 99999999999, whole number",
    "date, 31.12.2026, year-month-day",
    "burst, yes, on or off"
  })
  void badValuesAreRefusedBeforeAnythingIsSent(String setting, String value, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Setting.named(setting).to(value))
        .withMessageContaining(message);
  }
}

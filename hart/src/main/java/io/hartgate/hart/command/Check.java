package io.hartgate.hart.command;

import io.hartgate.hart.frame.Bytes;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The checks that requests and replies share. */
final class Check {
  /** Every identity holds several, so they are shared. */
  private static final List<OptionalInt> BYTES =
      IntStream.range(0, 256).mapToObj(OptionalInt::of).toList();

  private Check() {}

  static int range(String what, int value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(what + " is " + least + "-" + most + ", not " + value);
    }
    return value;
  }

  static int oneByte(String what, int value) {
    return range(what, value, 0, 255);
  }

  /** Returns the data of a reply if it has at least so many bytes. */
  static Bytes size(Bytes data, int least) {
    if (data.size() < least) {
      throw new MalformedReplyException(
          "the reply is too short: it needs " + least + " data bytes and has " + data.size());
    }
    return data;
  }

  static OptionalInt optionalByte(Bytes data, int at) {
    return at < data.size() ? BYTES.get(data.u8(at)) : OptionalInt.empty();
  }

  /** Returns the first bytes of a reply as numbers. */
  static List<Integer> codes(Bytes data, int count) {
    return IntStream.range(0, count).map(size(data, count)::u8).boxed().toList();
  }
}

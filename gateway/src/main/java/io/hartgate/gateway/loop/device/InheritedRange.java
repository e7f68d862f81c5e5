package io.hartgate.gateway.loop.device;

import io.hartgate.hart.catalog.UnitNames;
import io.hartgate.hart.command.OutputInfo;
import io.hartgate.hart.command.Real;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * Holds an instrument that has taken over against the range of the one before it, by which the PLC
 * still scales. That ends once the two agree, or somebody has ranged the new one.
 */
final class InheritedRange {
  /** More than a float loses when a device converts it, and less than anybody means. */
  private static final MathContext DIGITS = new MathContext(5);

  private @Nullable OutputInfo own;
  private @Nullable OutputInfo expected;

  InheritedRange(@Nullable InheritedRange predecessor) {
    if (predecessor != null) {
      // A spare that was never set up is no measure for the next.
      expected = predecessor.expected != null ? predecessor.expected : predecessor.own;
    }
  }

  void read(OutputInfo range) {
    own = range;
    if (expected != null && words(range).equals(words(expected))) {
      expected = null;
    }
  }

  /**
   * Two ranges agree if they read the same, so that no doubt names a difference that nobody sees.
   */
  private static String words(OutputInfo range) {
    return "%s to %s %s%s"
        .formatted(
            words(range.lower()),
            words(range.upper()),
            UnitNames.of(range.unit()),
            SetUp.isLinear(range) ? "" : " with " + curve(range.transferFunction()));
  }

  private static String curve(int code) {
    return code == 1 ? "square root" : "transfer function " + code;
  }

  private static String words(Real end) {
    return Float.isFinite(end.value())
        ? new BigDecimal((double) end.value()).round(DIGITS).stripTrailingZeros().toPlainString()
        : "NaN";
  }

  /** Notes that it has taken a range from any master. */
  void ranged() {
    expected = null;
  }

  /**
   * Returns why its numbers may not mean what the old ones did; or nothing.
   *
   * @param awaited its range is going to be read
   */
  String doubt(boolean awaited) {
    if (expected == null) {
      return "";
    }
    if (own == null) {
      return awaited ? "it has replaced another instrument, and its range is not yet known" : "";
    }
    return "its range is %s, but the instrument that it replaced had %s; write the range that it should have"
        .formatted(words(own), words(expected));
  }
}

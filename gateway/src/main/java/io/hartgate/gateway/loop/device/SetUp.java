package io.hartgate.gateway.loop.device;

import io.hartgate.gateway.loop.snapshot.Diagnostics;
import io.hartgate.gateway.loop.snapshot.Diagnostics.CurrentMode;
import io.hartgate.gateway.loop.snapshot.Nameplate;
import io.hartgate.gateway.loop.snapshot.Reading;
import io.hartgate.gateway.loop.snapshot.Sample;
import io.hartgate.hart.command.Identity;
import io.hartgate.hart.command.LongTag;
import io.hartgate.hart.command.LoopConfiguration;
import io.hartgate.hart.command.OutputInfo;
import io.hartgate.hart.command.Real;
import io.hartgate.hart.command.TagDescriptorDate;
import io.hartgate.hart.command.Variable;
import io.hartgate.hart.command.VariableMapping;
import io.hartgate.hart.frame.PollingAddress;
import io.hartgate.hart.frame.UniqueId;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Who one instrument is and how it is set up, and what may be derived from that. */
final class SetUp {
  /** How far the current may be from what the PV and the range give: 2 % of the span. */
  private static final double TOLERANCE_MA = 0.32;

  /** Linear, and the two codes for a device that has no transfer function. */
  private static final Set<Integer> LINEAR = Set.of(0, 250, 251);

  private @Nullable Identity identity;
  private @Nullable TagDescriptorDate tag;
  private @Nullable String longTag;
  private @Nullable OutputInfo range;
  private long rescaledAt = Reading.NOT_YET;
  private boolean rangeContradicted;
  private List<Integer> mapping = List.of();
  private @Nullable Boolean currentFollowsPv;
  private @Nullable Nameplate nameplate;

  /** Takes what a reply holds. Replies to writes repeat the values now in force, so they count. */
  void take(@Nullable Object content, long now) {
    if (content instanceof Identity fresh) {
      identity = fresh;
    } else if (content instanceof TagDescriptorDate fresh) {
      tag = fresh;
    } else if (content instanceof LongTag fresh) {
      longTag = fresh.text();
    } else if (content instanceof OutputInfo fresh) {
      boolean same = range != null && scale(range).equals(scale(fresh));
      rangeContradicted &= same;
      rescaledAt = same || range == null ? rescaledAt : now;
      range = fresh;
    } else if (content instanceof VariableMapping fresh) {
      mapping = fresh.codes();
    } else if (content instanceof LoopConfiguration fresh) {
      currentFollowsPv = fresh.currentFollowsPv().orElse(null);
    }
  }

  private static List<Object> scale(OutputInfo range) {
    return List.of(range.unit(), range.lower(), range.upper(), range.transferFunction());
  }

  static boolean isLinear(OutputInfo range) {
    return LINEAR.contains(range.transferFunction());
  }

  void forgetRange() {
    range = null;
  }

  /**
   * Holds the range against a PV and the current that came with it, and returns whether it fits.
   */
  boolean fits(Variable pv, float current) {
    double share = share(pv);
    if (!Double.isNaN(share) && current > 0 && !Diagnostics.isAlarmCurrent(current)) {
      // Beyond the range each device saturates in its own way.
      rangeContradicted = Math.abs(inRange(4 + 16 * share) - inRange(current)) > TOLERANCE_MA;
    }
    return !rangeContradicted || range == null;
  }

  private static double inRange(double current) {
    return Math.max(4, Math.min(20, current));
  }

  private double share(Variable pv) {
    if (range == null || !isLinear(range) || !range.unit().equals(pv.unit())) {
      return Double.NaN;
    }
    double lower = range.lower().value();
    double share = (pv.value().value() - lower) / (range.upper().value() - lower);
    return Double.isFinite(share) ? share : Double.NaN;
  }

  /** Returns percent of range; NaN unless the range is linear, and fits what the device does. */
  Real percentOf(Sample pv) {
    float percent = (float) (100 * share(pv.variable()));
    return rangeContradicted || pv.origin().at() < rescaledAt || !Float.isFinite(percent)
        ? Real.NAN
        : Real.of(percent);
  }

  /** Before HART 6, any polling address but 0 parks the current. */
  CurrentMode currentMode(@Nullable PollingAddress address) {
    if (currentFollowsPv != null) {
      return currentFollowsPv ? CurrentMode.FOLLOWS_PV : CurrentMode.PARKED;
    }
    if (hartRevision() >= 6 || address == null) {
      return CurrentMode.NOT_KNOWN;
    }
    return address.value() == 0 ? CurrentMode.FOLLOWS_PV : CurrentMode.PARKED;
  }

  @Nullable Identity identity() {
    return identity;
  }

  int hartRevision() {
    return identity == null ? 0 : identity.hartRevision();
  }

  /** Returns the device's own codes of PV, SV, TV and QV; none before command 50 has told them. */
  List<Integer> mapping() {
    return mapping;
  }

  Nameplate nameplate(@Nullable UniqueId id, @Nullable PollingAddress address) {
    nameplate = Unchanged.or(nameplate, new Nameplate(id, address, identity, tag, longTag, range));
    return nameplate;
  }
}

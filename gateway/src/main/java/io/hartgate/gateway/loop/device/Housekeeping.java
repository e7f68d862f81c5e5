package io.hartgate.gateway.loop.device;

import io.hartgate.gateway.loop.Seconds;
import io.hartgate.hart.command.DeviceStatus;
import io.hartgate.hart.command.ResponseCode;
import io.hartgate.hart.port.Ticker;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The reads that keep an instrument's set-up and additional status true, and when each is due. */
public final class Housekeeping {
  /** Why a read is wanted, most pressing first. The last two have shares of the wire. */
  public enum Reason {
    FIRST_CONTACT,
    /** The current disagrees with the range. The spacing of these reads bounds them. */
    MISFIT,
    /** Something is known to have changed. */
    CHANGE,
    /** A flag stays set, and would hide a further change. */
    RECHECK
  }

  /** A read that is wanted. */
  public record Read(int number, Reason reason, long dueAt) {
    public boolean precedes(Read other) {
      if (isUrgent() != other.isUrgent()) {
        return isUrgent();
      }
      return reason == other.reason ? dueAt < other.dueAt : reason.compareTo(other.reason) < 0;
    }

    /** A changed status goes first, since quality depends on it. */
    private boolean isUrgent() {
      return number == STATUS && reason == Reason.CHANGE;
    }
  }

  static final int IDENTITY = 0;
  static final int LOOP_CONFIGURATION = 7;
  static final int TAG = 13;
  static final int RANGE = 15;
  static final int LONG_TAG = 20;
  static final int STATUS = 48;
  static final int MAPPING = 50;

  static final int NOT_IMPLEMENTED = 64;
  private static final long STATUS_SPACING = Seconds.of(3);
  private static final long STATUS_RECHECK = Seconds.of(30);
  private static final long COUNTER_RECHECK = Seconds.of(60);

  /** HART 5 has no change counter, so the whole set-up has to be read again. */
  private static final long SET_UP_RECHECK = Seconds.of(300);

  /** The least time between two reads of the set-up on a mere suspicion. */
  private static final long SUSPICION_SPACING = Seconds.of(20);

  private static final long AFTER_FAILURE = Seconds.of(30);

  /** Bits whose change may come with a change in command 48. */
  private static final int DIAGNOSTIC_BITS = 0x80 | 0x10;

  private final Map<Integer, Read> wanted = new LinkedHashMap<>(4);

  /** A {@link #bit} for each read that the device lacks. */
  private long unsupported;

  /** The reads that have been answered since anything was last known to change their reply. */
  private long current;

  private boolean readsSetUp;
  private int hartRevision;
  private boolean usesMapping;
  private @Nullable DeviceStatus last;
  private long statusReadAt = -STATUS_SPACING;
  private long rangeReadAt;
  private long misfitSince = Ticker.NEVER;

  void readSetUp(boolean on) {
    if (on && !readsSetUp && last != null) {
      readsSetUp = true;
      setUp(Reason.FIRST_CONTACT, 0);
    }
    readsSetUp = on;
  }

  /** Asks for the set-up of a device that has just been found, or has come back. */
  void found(int hartRevision, long now) {
    this.hartRevision = hartRevision;
    last = null;
    current = 0;
    setUp(Reason.FIRST_CONTACT, now);
  }

  void configurationChanged(long now) {
    current = 0;
    setUp(Reason.CHANGE, now);
  }

  void mayHaveChanged(long now) {
    current = 0;
    setUp(Reason.RECHECK, Math.max(now, rangeReadAt + SUSPICION_SPACING));
  }

  void outdated(Set<Integer> reads, long now) {
    reads.forEach(number -> current &= ~bit(number));
    if (!reads.isEmpty()) {
      setUpReads().filter(reads::contains).forEach(number -> want(number, Reason.CHANGE, now));
    }
  }

  /** A range that still does not fit after it was read again is that device's way. */
  void rangeChecked(boolean fits, long now) {
    misfitSince = fits ? Ticker.NEVER : Math.min(misfitSince, now);
    if (!fits && readsSetUp && rangeReadAt > misfitSince) {
      want(RANGE, Reason.RECHECK, rangeReadAt + SET_UP_RECHECK);
    } else if (!fits && readsSetUp) {
      want(RANGE, Reason.MISFIT, Math.max(now, rangeReadAt + SUSPICION_SPACING));
    }
  }

  private IntStream setUpReads() {
    IntStream nameplate =
        hartRevision >= 6
            ? IntStream.of(TAG, RANGE, LONG_TAG, LOOP_CONFIGURATION)
            : IntStream.of(TAG, RANGE);
    return IntStream.concat(
        readsSetUp ? nameplate : IntStream.empty(),
        usesMapping ? IntStream.of(MAPPING) : IntStream.empty());
  }

  private void setUp(Reason reason, long dueAt) {
    setUpReads().forEach(number -> want(number, reason, dueAt));
  }

  void useMapping(long now) {
    if (!usesMapping) {
      usesMapping = true;
      want(MAPPING, Reason.FIRST_CONTACT, now);
    }
  }

  /**
   * Follows the status byte of replies to our master; the other master has flags of its own.
   *
   * @param abnormal the extended or additional status that we hold shows something
   * @return whether a flag has risen that tells of a change in the set-up
   */
  boolean status(DeviceStatus status, boolean abnormal, long now) {
    DeviceStatus before = last;
    last = status;
    boolean risen =
        before != null
            && ((status.configurationChanged() && !before.configurationChanged())
                || (status.coldStart() && !before.coldStart()));
    if (risen) {
      wantIdentity(Reason.CHANGE, now);
      configurationChanged(now);
    } else if (status.configurationChanged() && hartRevision >= 6) {
      wantIdentity(Reason.RECHECK, now + COUNTER_RECHECK);
    } else if (status.configurationChanged()) {
      setUp(Reason.RECHECK, now + SET_UP_RECHECK);
    }

    boolean saysMore = status.moreStatus() || abnormal;
    boolean changed = before == null || ((before.bits() ^ status.bits()) & DIAGNOSTIC_BITS) != 0;
    if (changed && (saysMore || (before != null && before.moreStatus()))) {
      want(STATUS, Reason.CHANGE, Math.max(now, statusReadAt + STATUS_SPACING));
    } else if (saysMore) {
      want(STATUS, Reason.RECHECK, now + STATUS_RECHECK);
    }
    return risen;
  }

  /** Asks for command 0 again, where nothing else tells when an extended status has ended. */
  void followExtendedStatus(long now) {
    want(IDENTITY, Reason.RECHECK, now + STATUS_RECHECK);
  }

  private void wantIdentity(Reason reason, long dueAt) {
    if (readsSetUp) {
      want(IDENTITY, reason, dueAt);
    }
  }

  void want(int number, Reason reason, long dueAt) {
    if ((unsupported & bit(number)) == 0) {
      wanted.merge(
          number,
          new Read(number, reason, dueAt),
          (present, next) ->
              next.reason().compareTo(present.reason()) < 0
                      || (next.reason() == present.reason() && next.dueAt() < present.dueAt())
                  ? next
                  : present);
    }
  }

  /** Notes the device's answer to a command, whoever asked for it. */
  void answered(int number, int responseCode, long now) {
    statusReadAt = number == STATUS ? now : statusReadAt;
    rangeReadAt = number == RANGE ? now : rangeReadAt;
    if (responseCode == NOT_IMPLEMENTED && wanted.containsKey(number)) {
      unsupported |= bit(number);
    }
    if (new ResponseCode(responseCode).isError()) {
      failed(number, now);
    } else {
      wanted.remove(number);
      current |= bit(number);
    }
  }

  boolean isCurrent(int read) {
    return (current & bit(read)) != 0;
  }

  /** All its own reads have small numbers, and no other needs a bit. */
  private static long bit(int number) {
    return number < Long.SIZE ? 1L << number : 0;
  }

  public void failed(int number, long now) {
    if (wanted.remove(number) != null) {
      want(number, Reason.RECHECK, now + AFTER_FAILURE);
    }
  }

  public Iterable<Read> all() {
    return wanted.values();
  }

  boolean wants(int number) {
    return wanted.containsKey(number);
  }

  boolean wantsFirst(int number) {
    Read read = wanted.get(number);
    return read != null && read.reason() == Reason.FIRST_CONTACT;
  }
}

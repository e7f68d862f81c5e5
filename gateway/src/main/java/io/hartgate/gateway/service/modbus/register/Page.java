package io.hartgate.gateway.service.modbus.register;

import io.hartgate.gateway.loop.snapshot.Reading;
import io.hartgate.hart.frame.Bytes;
import io.hartgate.hart.port.Ticker;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A run of registers as they go on the wire, drawn from one view of each loop and never changed.
 */
final class Page {
  /** More than the longest read, so that no read touches more than two pages. */
  static final int BYTES = 256;

  private static final byte[] BLANK = new byte[BYTES];

  private record Age(int at, RegisterField<?> field, long since, LongUnaryOperator bits) {}

  private final Space space;
  private final int start;
  private final List<Region<?>> regions;
  private final View @Nullable [] views;
  private final long drawnAt;

  /** For each region, what it was drawn from. */
  private final @Nullable Object[] parts;

  private final byte[] bytes;
  private final Age[] ages;

  /** Makes an empty page that starts at a byte of its space. */
  Page(Space space, int start) {
    this(
        space,
        start,
        space.regions().stream().filter(region -> region.touches(start, start + BYTES)).toList());
  }

  private Page(Space space, int start, List<Region<?>> regions) {
    this.space = space;
    this.start = start;
    this.regions = regions;
    this.drawnAt = Ticker.NEVER;
    this.views = null;
    this.parts = new Object[regions.size()];
    this.bytes = BLANK;
    this.ages = new Age[0];
  }

  /** Makes a copy of a page with the regions drawn again that differ in these views. */
  Page(Page old, View[] views, long now) {
    this.space = old.space;
    this.start = old.start;
    this.regions = old.regions;
    this.views = views;
    this.drawnAt = now;
    this.parts = old.parts.clone();
    this.bytes = old.bytes.clone();
    List<Age> found = new ArrayList<>();
    for (int i = 0; i < parts.length; i++) {
      int loop = regions.get(i).owner().loop();
      View before = old.views == null ? null : old.views[loop];
      parts[i] = update(regions.get(i), views[loop], before, parts[i], found);
    }
    this.ages = found.toArray(new Age[0]);
  }

  @SuppressWarnings("unchecked") // A part has its region's type.
  private <T> T update(
      Region<T> region, View view, @Nullable View before, @Nullable Object drawn, List<Age> found) {
    T part =
        before != null && drawn != null && region.isSameIn(before, view)
            ? (T) drawn
            : region.part().apply(view);
    boolean changed = !Objects.equals(part, drawn);
    for (RegisterField<T> field : region.fields()) {
      int at = region.at() + field.offset();
      if (changed) {
        draw(at, field, part);
      }
      RegisterField.Timer<T> timer = field.timer();
      long since = timer == null ? Reading.NOT_YET : timer.since().applyAsLong(part);
      if (timer != null && since != Reading.NOT_YET) {
        found.add(new Age(at, field, since, timer.bits()));
      }
    }
    return part;
  }

  private <T> void draw(int at, RegisterField<T> field, T part) {
    int first = Math.max(0, start - at);
    int end = Math.min(field.size(), start + BYTES - at);
    if (first < end) {
      Bytes value = field.value().apply(part).resize(field.size());
      for (int i = first; i < end; i++) {
        bytes[space.onWire(at + i) - start] = (byte) value.u8(field.byteAt(i));
      }
    }
  }

  /** Returns an empty page in its place if it was drawn before a time. */
  Page emptiedIfBefore(long time) {
    return drawnAt < time ? new Page(space, start, regions) : this;
  }

  boolean shows(View[] current) {
    return views == current;
  }

  /** Copies the bytes {@code from} up to {@code to} of the space, with ages as of {@code now}. */
  void copy(int from, int to, byte[] into, int offset, long now) {
    System.arraycopy(bytes, from - start, into, offset, to - from);
    for (Age age : ages) {
      int size = age.field().size();
      if (age.at() < to && age.at() + size > from) {
        long bits = age.bits().applyAsLong(Math.max(0, now - age.since()));
        for (int i = 0; i < size; i++) {
          int at = space.onWire(age.at() + i);
          if (at >= from && at < to) {
            into[offset + at - from] = (byte) (bits >>> (8 * (size - 1 - age.field().byteAt(i))));
          }
        }
      }
    }
  }
}

package io.hartgate.gateway.service.modbus.register;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Fields that show one part of a loop, such as a device or a reply.
 *
 * @param at the byte of its space from which the fields count their offsets
 * @param part picks what the fields show. They are drawn again only when it is no longer equal
 * @param onWrite what a write that touches the region does; null if it takes none
 */
public record Region<T>(
    int at,
    Owner owner,
    Function<View, T> part,
    List<RegisterField<T>> fields,
    @Nullable Consumer<RegisterWrite> onWrite) {

  /**
   * Whose data a region holds.
   *
   * @param loop the position among its unit's loops
   * @param device its name; null for the gateway's own registers
   * @param command the index of a user command
   */
  public record Owner(int loop, @Nullable String device, @Nullable Integer command) {
    public static final Owner GATEWAY = new Owner(null, null);

    /** Makes one for a unit with one loop. */
    public Owner(@Nullable String device, @Nullable Integer command) {
      this(0, device, command);
    }
  }

  /**
   * A part that follows from one device and the time alone, so it is picked only when they count.
   */
  public record OfDevice<T>(int position, Picker<T> part) implements Function<View, T> {
    /** One serves all devices. */
    public interface Picker<T> {
      T pick(View view, int position);
    }

    @Override
    public T apply(View view) {
      return part.pick(view, position);
    }
  }

  /** Returns whether its part is known to be the same in two views. */
  @SuppressWarnings("ReferenceEquality") // Comparing views would cost more than drawing them.
  boolean isSameIn(View before, View view) {
    return before == view
        || (part instanceof OfDevice<T> of
            && before.stillShows(of.position(), view.device(of.position()), view.now()));
  }

  public static <T> Region<T> of(
      int at, Owner owner, Function<View, T> part, List<RegisterField<T>> fields) {
    return new Region<>(at, owner, part, fields, null);
  }

  /** Returns a region of the gateway's own, at a register. */
  public static <T> Region<T> atRegister(
      int register, Function<View, T> part, List<RegisterField<T>> fields) {
    return of(2 * register, Owner.GATEWAY, part, fields);
  }

  /** Returns this region, doing something more on a write. */
  public Region<T> written(Consumer<RegisterWrite> action) {
    return new Region<>(
        at, owner, part, fields, onWrite == null ? action : onWrite.andThen(action));
  }

  /** Returns this region with the bytes of its fields in another order. */
  public Region<T> ordered(String order) {
    return new Region<>(
        at, owner, part, fields.stream().map(field -> field.ordered(order)).toList(), onWrite);
  }

  /** Returns this region with all its fields marked for tag files, or with none. */
  public Region<T> tagged(@Nullable TagHint hint) {
    return new Region<>(
        at, owner, part, fields.stream().map(field -> field.tagged(hint)).toList(), onWrite);
  }

  /** Returns whether any field has a byte from {@code from} up to but not including {@code to}. */
  public boolean touches(int from, int to) {
    for (RegisterField<T> field : fields) {
      if (at + field.offset() < to && at + field.offset() + field.size() > from) {
        return true;
      }
    }
    return false;
  }
}

package io.hartgate.gateway.config;

import io.hartgate.hart.command.Unit;
import io.hartgate.hart.frame.Bytes;
import org.jspecify.annotations.Nullable;

/** A measurement of a device beside PV to QV. Its name is a label; its source says what it is. */
public record VariableConfig(String name, Source source) {
  public static final int MAX_PER_DEVICE = 32;

  /** Where its value comes from. */
  public sealed interface Source {}

  /**
   * A device variable, read by command 9 or 33.
   *
   * @param unit the only unit in which it is good; null for any
   */
  public record ByCode(int code, @Nullable Unit unit) implements Source {}

  /**
   * A number in the reply to a command that is known, or vouched, to change nothing.
   *
   * @param first its first data byte, from 0
   */
  public record InReply(int command, Bytes request, int first, NumberType type, Unit unit)
      implements Source {
    /** Returns the offset after its last byte. */
    public int end() {
      return first + type.size();
    }

    /** Reads it from data that reaches to its {@link #end}. */
    public Number in(Bytes data) {
      return type.decode(data, first);
    }
  }

  public NumberType type() {
    return source instanceof InReply reply ? reply.type() : NumberType.FLOAT32;
  }
}

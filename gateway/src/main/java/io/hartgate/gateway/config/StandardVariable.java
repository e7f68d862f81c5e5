package io.hartgate.gateway.config;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The variables that every device has a place for, in the order in which they are stored. */
public enum StandardVariable {
  PV,
  SV,
  TV,
  QV,
  CURRENT,
  PERCENT;

  private static final Map<String, StandardVariable> BY_KEYWORD =
      Stream.of(values()).collect(Collectors.toMap(Keyword::of, variable -> variable));

  /** Returns its place among the stored variables. */
  @SuppressWarnings("EnumOrdinal") // It is never stored on disk or shown.
  public int position() {
    return ordinal();
  }

  /** Finds one by its keyword, in lower case. */
  public static Optional<StandardVariable> named(String keyword) {
    return Optional.ofNullable(BY_KEYWORD.get(keyword));
  }
}

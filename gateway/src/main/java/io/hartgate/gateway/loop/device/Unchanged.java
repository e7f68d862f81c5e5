package io.hartgate.gateway.loop.device;

import org.jspecify.annotations.Nullable;

/**
 * Keeps the object that is held when a poll brings its equal. What is stored lives for a round,
 * which is long enough to fill the old generation and cause a full collection.
 */
final class Unchanged {
  private Unchanged() {}

  static <T> T or(@Nullable T held, T fresh) {
    return held != null && held.equals(fresh) ? held : fresh;
  }
}

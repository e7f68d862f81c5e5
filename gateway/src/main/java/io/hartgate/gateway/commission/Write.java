package io.hartgate.gateway.commission;

/** A checked value for a {@link Setting}, ready to be written. */
public interface Write {
  /** Reads what must be kept or checked, and writes nothing. */
  Plan plan(Asker device);
}

package io.hartgate.modbus;

/**
 * One or more registers or bits in a row, all inside the 16-bit address space. Addresses count from
 * 0.
 */
public record RegisterRange(int start, int count) {
  public static final int ADDRESSES = 0x10000;

  public RegisterRange {
    if (start < 0 || count < 1 || count > ADDRESSES - start) {
      throw new IllegalArgumentException(
          count + " registers from " + start + " are not a range of Modbus addresses");
    }
  }

  /** The address after the last one. */
  public int end() {
    return start + count;
  }

  @Override
  public String toString() {
    return count == 1 ? Integer.toString(start) : start + "-" + (end() - 1);
  }
}

package io.hartgate.modbus.testing;

import io.hartgate.modbus.Client;
import io.hartgate.modbus.ExceptionCode;
import io.hartgate.modbus.ModbusException;
import io.hartgate.modbus.ModbusUnit;
import io.hartgate.modbus.RegisterRange;
import io.hartgate.modbus.Table;
import io.hartgate.modbus.protocol.DeviceIdentity;
import io.hartgate.modbus.protocol.ServedUnit;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * A unit of 1000 registers. Input register n holds n; holding registers start at 0. Of its 2000
 * bits, every third discrete input is on, and coils start off. It takes raw bytes that start with
 * FF FF.
 */
public final class Memory implements ModbusUnit {
  public static final int SIZE = 1000;
  public static final int BITS = 2000;

  /** Reading here meets a bug. */
  public static final int BROKEN = 0x7000;

  /** Writing here meets a full queue. */
  public static final int BUSY = 0x7001;

  /** Each as {@code 502=00 01}, or for coils {@code 8-10={0, 2}}. */
  public final List<String> writes = new CopyOnWriteArrayList<>();

  public final List<Client> writers = new CopyOnWriteArrayList<>();
  public final List<String> raw = new CopyOnWriteArrayList<>();
  public final List<Consumer<byte[]>> rawAskers = new CopyOnWriteArrayList<>();

  private final byte[] holding = new byte[2 * SIZE];
  private final BitSet coils = new BitSet();

  public ServedUnit as(int id) {
    return as(id, true);
  }

  public ServedUnit as(int id, boolean writes) {
    return new ServedUnit(id, this, writes, new DeviceIdentity("Co", "P", "1.0", "map", "loop"));
  }

  @Override
  public synchronized void read(Table table, RegisterRange range, byte[] into, int offset)
      throws ModbusException {
    if (holds(range, BROKEN)) {
      throw new IllegalStateException("a bug");
    }
    check(range, SIZE);
    if (table == Table.HOLDING) {
      System.arraycopy(holding, 2 * range.start(), into, offset, 2 * range.count());
      return;
    }
    for (int i = 0; i < range.count(); i++) {
      ByteBuffer.wrap(into).putShort(offset + 2 * i, (short) (range.start() + i));
    }
  }

  @Override
  public synchronized void write(RegisterRange range, byte[] values, Client client)
      throws ModbusException {
    if (holds(range, BUSY)) {
      throw new ModbusException(ExceptionCode.SERVER_DEVICE_BUSY);
    }
    check(range, SIZE);
    System.arraycopy(values, 0, holding, 2 * range.start(), values.length);
    writers.add(client);
    writes.add(range + "=" + Hex.of(values));
  }

  @Override
  public boolean hasBits() {
    return true;
  }

  @Override
  public synchronized BitSet readBits(Table table, RegisterRange range) throws ModbusException {
    check(range, BITS);
    BitSet bits = new BitSet();
    // More than was asked for, which must not reach the reply.
    for (int at = range.start(); at < BITS; at++) {
      bits.set(at - range.start(), table == Table.HOLDING ? coils.get(at) : at % 3 == 0);
    }
    return bits;
  }

  @Override
  public synchronized void writeBits(RegisterRange range, BitSet values, Client client)
      throws ModbusException {
    check(range, BITS);
    coils.clear(range.start(), range.end());
    values.stream().forEach(bit -> coils.set(range.start() + bit));
    writers.add(client);
    writes.add(range + "=" + values);
  }

  @Override
  public boolean offerRaw(byte[] bytes, Client client, Consumer<byte[]> reply) {
    if (!Hex.of(bytes).startsWith("FF FF")) {
      return false;
    }
    raw.add(Hex.of(bytes));
    rawAskers.add(reply);
    return true;
  }

  private static void check(RegisterRange range, int size) throws ModbusException {
    if (range.end() > size) {
      throw new ModbusException(ExceptionCode.ILLEGAL_DATA_ADDRESS);
    }
  }

  private static boolean holds(RegisterRange range, int address) {
    return address >= range.start() && address < range.end();
  }
}

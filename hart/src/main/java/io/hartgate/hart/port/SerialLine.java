package io.hartgate.hart.port;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import io.hartgate.hart.frame.Bytes;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A HART modem or instrument on a serial port. The driver's read time-outs round to 100 ms, so a
 * thread of its own does the reading, and the waiting is done here.
 */
public final class SerialLine implements Port {
  private static final int READ_TIMEOUT_MS = 200;

  /** Over half a minute of traffic at 1200 bit/s; a reader that far behind has no use for it. */
  private static final int MAX_PENDING = 4096;

  private static final boolean WINDOWS = File.separatorChar == '\\';

  /** A serial port of this computer. */
  public record Listing(String path, String description) {}

  static {
    // The library's own hook closes the ports, so ours must run before it.
    SerialPort.addShutdownHook(RtsLine.closer());
  }

  private final String path;
  private final SerialPort port;
  private final RtsLine rts;
  private final Uart uart;
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition news = lock.newCondition();
  private final Characters.Buffer pending = new Characters.Buffer();
  private boolean woken;
  private volatile boolean gone;

  private SerialLine(String path, SerialPort port, Rts rts, Uart uart) {
    this.path = path;
    this.port = port;
    this.rts = new RtsLine(rts, this::key);
    this.uart = uart;
  }

  public static List<Listing> list() {
    return Arrays.stream(SerialPort.getCommPorts())
        .map(
            port ->
                new Listing(
                    WINDOWS ? port.getSystemPortName() : port.getSystemPortPath(),
                    port.getPortDescription()))
        .toList();
  }

  /** Opens the port of a HART modem. */
  public static SerialLine open(String path, Rts rts) throws IOException {
    return open(path, LineOptions.HART, rts);
  }

  /**
   * Opens a port with RTS low.
   *
   * @throws IOException whose message names the cause and the remedy
   */
  public static SerialLine open(String path, LineOptions options, Rts rts) throws IOException {
    SerialPort port = find(path);
    port.clearRTS();
    port.disableRs485ModeControl();
    port.setComPortParameters(options.baud(), 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_TIMEOUT_MS, 0);
    if (!port.openPort(0)) {
      throw new IOException(whyNot(path, port.getLastErrorCode()));
    }
    try {
      Uart uart = Uart.setUp(port, options.parity());
      // Bytes from before we came would pass for fresh values.
      port.flushIOBuffers();
      SerialLine line = new SerialLine(path, port, rts, uart);
      Thread reader = new Thread(line::pump, "serial " + path);
      reader.setDaemon(true);
      reader.start();
      return line;
    } catch (IOException | RuntimeException | Error e) {
      port.closePort(); // Or it would be "in use" at every later attempt.
      throw e;
    }
  }

  private static SerialPort find(String path) throws IOException {
    // Given a path that is missing, the library would try a port of the same name in /dev.
    if (!WINDOWS && path.contains("/") && !new File(path).exists()) {
      throw new IOException(missing(path));
    }
    try {
      return SerialPort.getCommPort(
          WINDOWS || !path.contains("/") ? path : new File(path).getAbsolutePath());
    } catch (SerialPortInvalidPortException e) {
      throw new IOException(missing(path), e);
    }
  }

  private static String missing(String path) {
    return "serial port " + path + " does not exist; plug the modem in, or check the name";
  }

  static String whyNot(String path, int error) {
    String port = "serial port " + path;
    if (error == 2 && !new File(path).exists()) {
      return missing(path);
    }
    // The library also says 2 for a port that this process has open.
    if (WINDOWS ? error == 5 : error == 2 || error == 11 || error == 16 || error == 35) {
      return port + " is in use; close the other program or scan that has it open";
    }
    if (error == 13 || error == 1) {
      return "no permission for "
          + port
          + "; add this user to its group (usually: sudo usermod -aG dialout $USER) and log in again";
    }
    return port + " cannot be opened (system error " + error + "); check that it is a serial port";
  }

  private void pump() {
    byte[] buffer = new byte[256];
    while (!gone) {
      int count = port.readBytes(buffer, buffer.length);
      if (count == 0) {
        continue;
      }
      lock.lock();
      try {
        if (count < 0) {
          gone = true;
        } else {
          store(buffer, count);
        }
        news.signal();
      } finally {
        lock.unlock();
      }
    }
  }

  private void store(byte[] buffer, int count) {
    pending.keepLast(MAX_PENDING);
    uart.decode(buffer, count, pending);
  }

  @Override
  public boolean marksDamage() {
    return uart.marksDamage();
  }

  @Override
  public Bytes read(long deadline) throws IOException {
    return receive(deadline).withoutDamaged();
  }

  @Override
  public Characters receive(long deadline) throws IOException {
    lock.lock();
    try {
      long wait = deadline - Ticker.SYSTEM.now();
      while (pending.size() == 0 && !woken && !gone && wait > 0) {
        wait = news.awaitNanos(Math.min(wait, TimeUnit.HOURS.toNanos(1)));
      }
      if (pending.size() == 0 && gone) {
        throw unplugged();
      }
      woken = false;
      return pending.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while reading " + path, e);
    } finally {
      lock.unlock();
    }
  }

  @Override
  public long write(Bytes bytes) throws IOException {
    if (port.writeBytes(bytes.toArray(), bytes.size()) != bytes.size()) {
      throw unplugged();
    }
    // Only now: on a busy computer the call itself may have come late.
    return Ticker.SYSTEM.now();
  }

  @Override
  public int unsent() {
    return Math.max(0, port.bytesAwaitingWrite());
  }

  private IOException unplugged() {
    return new IOException("serial port " + path + " has gone; plug the modem in again");
  }

  @Override
  public void setRts(boolean on) {
    rts.set(on);
  }

  private void key(boolean on) {
    // The result is false where there is no such line, as on a pseudo-terminal; that is no fault.
    boolean unused = on ? port.setRTS() : port.clearRTS();
  }

  @Override
  public void wake() {
    lock.lock();
    try {
      woken = true;
      news.signal();
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void close() {
    gone = true;
    rts.close();
    if (unsent() > 0) {
      // A request that has been given up must not reach a modem that keys itself.
      port.flushIOBuffers();
    }
    port.closePort();
  }
}

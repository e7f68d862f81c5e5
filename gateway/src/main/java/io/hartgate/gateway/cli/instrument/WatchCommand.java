package io.hartgate.gateway.cli.instrument;

import io.hartgate.gateway.cli.instrument.ExchangeReport.JsonField;
import io.hartgate.gateway.cli.terminal.CommandException;
import io.hartgate.gateway.cli.terminal.Output;
import io.hartgate.gateway.config.Keyword;
import io.hartgate.gateway.log.Printable;
import io.hartgate.gateway.loop.Traffic;
import io.hartgate.hart.catalog.Describer;
import io.hartgate.hart.catalog.Description;
import io.hartgate.hart.frame.Frame;
import io.hartgate.hart.link.LinkAddress;
import io.hartgate.hart.port.Ticker;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "watch",
    description = "Show and decode the frames on a loop. It never transmits.",
    footer = {
      "%nExamples:",
      "  hartgate watch serial:/dev/ttyUSB0 --bytes",
      "  hartgate watch sim:burst=0 --for 10s --json"
    })
public final class WatchCommand implements Callable<Integer> {
  /** Frames that may wait for a slow reader, such as a pager. */
  private static final int MAX_WAITING = 10_000;

  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);

  @Parameters(paramLabel = "LINK", description = LinkOptions.LINK_HELP)
  private LinkAddress link;

  @Option(names = "--for", paramLabel = "TIME", description = "Stop after this time, as in 30s.")
  private @Nullable Duration time;

  @Option(names = "--count", paramLabel = "N", description = "Stop after this many frames.")
  private long count = Long.MAX_VALUE;

  @Option(names = "--bytes", description = "Show each frame's bytes too.")
  private boolean showBytes;

  @Mixin private SecurityOptions security;
  @Mixin private Output output;

  record Line(
      String time,
      String kind,
      @Nullable String address,
      @Nullable Integer command,
      String bytes,
      String text,
      List<JsonField> fields) {}

  /** Keeps the loop's thread from ever waiting for the terminal. */
  static final class Backlog {
    final BlockingQueue<Traffic> frames = new ArrayBlockingQueue<>(MAX_WAITING);
    final AtomicLong missed = new AtomicLong();

    void add(Traffic frame) {
      if (!frames.offer(frame)) {
        missed.incrementAndGet();
      }
    }
  }

  @Override
  public Integer call() throws InterruptedException {
    CommandException.requireRange("--count", count, 1, Long.MAX_VALUE);
    Backlog backlog = new Backlog();
    try (CommandLoop session = LinkOptions.listen(link, security.load(link), output)) {
      session.watch(backlog::add);
      output.err().println("Listening on " + link + "; Ctrl-C stops.");
      long end = time == null ? Ticker.NEVER : Ticker.SYSTEM.now() + time.toNanos();
      for (long shown = 0; shown < count && !output.out().checkError(); shown++) {
        Traffic next = backlog.frames.poll(end - Ticker.SYSTEM.now(), TimeUnit.NANOSECONDS);
        if (next == null || next.at() > end) {
          if (shown == 0) {
            output.err().println("No frame was heard.");
          }
          break;
        }
        print(next);
        long missed = backlog.missed.getAndSet(0);
        if (missed > 0) {
          output.err().println(missed + " frames were left out, as the output is read too slowly");
        }
      }
    }
    return ExitCode.OK;
  }

  private void print(Traffic traffic) {
    Instant at = Instant.now().minusNanos(Ticker.SYSTEM.now() - traffic.at());
    Frame frame = traffic.frame();
    Description meaning =
        frame == null ? new Description("Damaged frame", List.of()) : Describer.describe(frame);
    if (output.json()) {
      output.printJson(
          new Line(
              Instant.ofEpochMilli(at.toEpochMilli()).toString(),
              frame == null ? "damaged" : Keyword.of(frame.type()),
              frame == null ? null : frame.address().toString(),
              frame == null ? null : frame.number(),
              traffic.raw().toString(),
              meaning.summary(),
              JsonField.of(meaning.fields())));
      return;
    }
    String clock = CLOCK.format(at.atZone(ZoneId.systemDefault()));
    output.out().println(clock + "  " + Printable.of(meaning.summary()));
    if (showBytes || frame == null) {
      output.out().println(" ".repeat(clock.length()) + "  " + traffic.raw());
    }
  }
}

package io.hartgate.gateway.loop.device;

import io.hartgate.gateway.loop.snapshot.Key;
import io.hartgate.gateway.loop.snapshot.Query;
import io.hartgate.hart.catalog.CommandCatalog;
import io.hartgate.hart.catalog.CommandDescriptor;
import io.hartgate.hart.command.MalformedReplyException;
import io.hartgate.hart.frame.Frame;
import io.hartgate.hart.frame.FrameType;
import io.hartgate.hart.link.Exchange;
import io.hartgate.hart.link.Result;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A reply or burst from a device, with what is known of its request.
 *
 * @param request null for a burst or a late reply
 * @param own the command whose run it ends, which gets it even if its bytes have changed since
 * @param delay for how long delayed responses came before it
 */
public record Answer(
    @Nullable Frame request, Exchange exchange, Kind kind, @Nullable Key own, long delay) {
  /** Makes an answer that ends no run of ours. */
  public Answer(@Nullable Frame request, Exchange exchange, Kind kind) {
    this(request, exchange, kind, null, 0);
  }

  public enum Kind {
    /** It ends a request of ours. */
    FINAL,
    /** The device is busy, and will be asked again. Only its status counts. */
    INTERIM,
    OVERHEARD
  }

  Frame reply() {
    return Objects.requireNonNull(exchange.reply());
  }

  boolean isGood() {
    return exchange.result() == Result.GOOD;
  }

  /** Returns whether the device says that it is at work on the request, and will answer it. */
  boolean isDelayed() {
    int code = reply().payload().u8(0);
    return code == 33 || code == 34;
  }

  boolean isBurst() {
    return reply().type() == FrameType.BURST;
  }

  CommandDescriptor command() {
    return CommandCatalog.of(reply().number());
  }

  /** Without its request, only the variable codes in a reply tell what it answers. */
  Query query() {
    return request == null
        ? Query.of(reply().number(), command().codesIn(reply().data()))
        : Query.of(request);
  }

  /** Returns the record that a good reply holds; else null. */
  @Nullable Object content() {
    try {
      return isGood() ? command().decoder().apply(reply().data()) : null;
    } catch (MalformedReplyException e) {
      // Some devices cut their set-up short. The values do not depend on it, so it stays unknown.
      return null;
    }
  }

  /** Returns the exchange as too short if its reply lacks the identity or values it should have. */
  public static Exchange checked(Exchange exchange) {
    Frame reply = exchange.reply();
    if (reply == null || exchange.result() != Result.GOOD) {
      return exchange;
    }
    CommandDescriptor command = CommandCatalog.of(reply.number());
    try {
      if (command.measures() || command.is(CommandDescriptor.Trait.IDENTIFIES)) {
        Object unused = command.decoder().apply(reply.data());
      }
      return exchange;
    } catch (MalformedReplyException e) {
      return exchange.with(
          Result.TOO_SHORT,
          "the reply to command " + reply.number() + " is malformed: " + e.getMessage());
    }
  }
}

package io.hartgate.gateway.loop.device;

import io.hartgate.gateway.loop.snapshot.Alerts;
import io.hartgate.gateway.loop.snapshot.Query;
import io.hartgate.hart.command.AdditionalStatus;
import io.hartgate.hart.command.DeviceStatus;
import io.hartgate.hart.command.DeviceVariables;
import io.hartgate.hart.command.ExtendedStatus;
import io.hartgate.hart.command.Identity;
import io.hartgate.hart.frame.Bytes;
import io.hartgate.hart.frame.Frame;
import io.hartgate.hart.frame.MasterRole;
import io.hartgate.hart.link.Exchange;
import io.hartgate.hart.link.Result;
import org.jspecify.annotations.Nullable;

/** What one instrument last said of its own health. */
final class StatusBytes {
  private int responseCode;
  private DeviceStatus status = new DeviceStatus(0);
  private int extended;
  private Bytes additional = Bytes.EMPTY;
  private String trouble = "";

  /** The master whose more-status flag stands for the overheard command 48 data. */
  private @Nullable MasterRole flaggedTo;

  void take(Answer answer, @Nullable Object content, int hartRevision, boolean listening) {
    responseCode = answer.reply().payload().u8(0);
    status = Unchanged.or(status, new DeviceStatus(answer.reply().payload().u8(1)));
    if (listening) {
      overhear(answer.request(), answer.reply());
    }
    if (content instanceof Identity identity) {
      extended = identity.extendedStatus().orElse(0);
    } else if (content instanceof DeviceVariables variables) {
      extended = variables.extendedStatus();
    } else if (content instanceof AdditionalStatus more) {
      additional = more.bytes();
      extended = hartRevision >= 6 ? more.extendedStatus().orElse(extended) : extended;
    }
  }

  /**
   * Most masters stop reading command 48 when the flag falls, so a listener never hears the all
   * clear. A request with data clears the flag by itself, and then its fall proves nothing.
   */
  private void overhear(@Nullable Frame request, Frame reply) {
    if (reply.number() == Housekeeping.STATUS) {
      boolean plain = request != null && request.data().isEmpty();
      flaggedTo = status.moreStatus() && plain ? reply.master() : null;
    } else if (reply.master() == flaggedTo && !status.moreStatus()) {
      flaggedTo = null;
      additional = Bytes.EMPTY;
      extended = 0;
    }
  }

  /** Notes how a request ended, if it was for the additional status. */
  void ended(Query query, Exchange exchange) {
    if (query.equals(Alerts.QUERY) && exchange.result() != Result.REFUSED) {
      trouble = exchange.result() == Result.GOOD ? "" : "command 48 failed: " + exchange.words();
    }
  }

  String trouble() {
    return trouble;
  }

  int responseCode() {
    return responseCode;
  }

  DeviceStatus status() {
    return status;
  }

  Bytes additional() {
    return additional;
  }

  ExtendedStatus extended() {
    return new ExtendedStatus(extended);
  }

  boolean isAbnormal() {
    return extended != 0 || !additional.equals(Bytes.repeat(0, additional.size()));
  }

  /** Returns whether an extended status is set, whose end command 48 will not tell. */
  boolean needsIdentity() {
    return extended != 0 && new AdditionalStatus(additional).extendedStatus().isEmpty();
  }
}

package io.hartgate.gateway.loop.schedule;

import io.hartgate.gateway.loop.Seconds;
import io.hartgate.gateway.loop.device.CommandState;
import io.hartgate.gateway.loop.device.Device;
import io.hartgate.gateway.loop.device.Presence;
import io.hartgate.gateway.loop.device.ReplyRouter;
import io.hartgate.gateway.loop.schedule.ScheduledRequest.Purpose;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Looks for the devices that are not found, without taking much of the wire from the others. */
final class Probes {
  /** Least time between two probes for one device; it matters where no wire sets the pace. */
  private static final long SPACING = Seconds.of(0.5);

  /** Is charged with the time that was spent on lost devices in vain, while polls were waiting. */
  private final WireShare share = new WireShare(0.09, 0);

  private final Map<Device, Long> probedAt = new WeakHashMap<>();

  /** What each device has cost since a probe took the wire for it, until it serves or is lost. */
  private final Map<Device, Long> costs = new WeakHashMap<>();

  private final ReplyRouter router;
  private final RequestBuilder builder;
  private final OpenRequests open;
  private final PollCycle cycle;
  private long lastCost;

  Probes(ReplyRouter router, RequestBuilder builder, OpenRequests open, PollCycle cycle) {
    this.router = router;
    this.builder = builder;
    this.open = open;
    this.cycle = cycle;
  }

  @Nullable ScheduledRequest next(long now) {
    Device longest = null;
    for (Device device : router.devices()) {
      if (!device.isLookedFor() || !open.isFree(device)) {
        continue;
      }
      if (device.presence() != Presence.LOST) {
        return probe(device, true, now);
      }
      if (longest == null || lastProbe(device) < lastProbe(longest)) {
        longest = device;
      }
    }
    if (longest == null || !open.due(lastProbe(longest) + SPACING)) {
      return null;
    }
    // The wire is idle if most of a probe fits in before the next poll.
    if (cycle.idleUntil() - now > lastCost / 2) {
      return probe(longest, false, now);
    }
    if (!open.due(share.openFrom())) {
      return null;
    }
    costs.put(longest, 0L);
    return probe(longest, false, now);
  }

  private long lastProbe(Device device) {
    return probedAt.getOrDefault(device, -SPACING);
  }

  private ScheduledRequest probe(Device device, boolean retried, long now) {
    CommandState command = device.skipsIdentity() ? device.commands().probe() : null;
    return command == null
        ? builder.contact(device, retried, null)
        : cycle.run(Purpose.CONTACT, device, command, retried, now);
  }

  /** Takes the time that one sending has cost, now that its result is known. */
  void spent(ScheduledRequest request, long time, long now) {
    Device device = request.device();
    if (device == null) {
      return;
    }
    if (request.purpose() == Purpose.CONTACT) {
      probedAt.put(device, now);
      lastCost = time;
    } else if (device.presence() == Presence.ONLINE) {
      probedAt.remove(device);
    }
    Long cost = costs.remove(device);
    if (cost != null && !device.presence().isFound()) {
      share.spend(cost + time, now);
    } else if (cost != null && device.presence() != Presence.ONLINE) {
      costs.put(device, cost + (request.client() == null ? time : 0));
    }
  }
}

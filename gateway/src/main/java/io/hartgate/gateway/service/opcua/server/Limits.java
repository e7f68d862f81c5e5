package io.hartgate.gateway.service.opcua.server;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import io.hartgate.gateway.service.opcua.model.DeviceSpace;
import java.time.Duration;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfigLimits;
import org.eclipse.milo.opcua.stack.core.channel.EncodingLimits;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;

/** The limits of docs/limits.md. Milo enforces those that are methods, and we the constants. */
final class Limits implements OpcUaServerConfigLimits {
  static final int CONNECTIONS = 64;
  static final Duration WITHOUT_SESSION = Duration.ofSeconds(30);
  static final int BYTES_BEFORE_LOGIN = 256 << 10;
  static final int OPERATIONS = 10_000;
  static final int BROWSES_OF_ONE_NODE = 8;
  static final int QUEUE_SIZE = 10;
  static final int NOTIFICATIONS = 10_000;
  static final int WAITING_PUBLISHES = 100;
  static final int UNACKNOWLEDGED = 20;

  private static final int MESSAGE_BYTES = 2 << 20;
  private static final int LEAST_CHUNK_BYTES = 8192;

  static final EncodingLimits ENCODING =
      new EncodingLimits(
          EncodingLimits.DEFAULT_MAX_CHUNK_SIZE,
          MESSAGE_BYTES / LEAST_CHUNK_BYTES,
          MESSAGE_BYTES,
          32);

  @Override
  public UInteger getMaxSessions() {
    return uint(32);
  }

  @Override
  public UInteger getMaxSubscriptions() {
    return uint(500);
  }

  @Override
  public UInteger getMaxSubscriptionsPerSession() {
    return uint(100);
  }

  @Override
  public Double getMaxSubscriptionLifetime() {
    return (double) Duration.ofHours(1).toMillis();
  }

  @Override
  public Double getMaxPublishingInterval() {
    return (double) Duration.ofMinutes(10).toMillis();
  }

  @Override
  public UInteger getMaxMonitoredItems() {
    return uint(50_000);
  }

  @Override
  public Double getMinPublishingInterval() {
    return (double) DeviceSpace.SAMPLING_MS;
  }

  /** Milo gives this to a client that asks for less than the least. */
  @Override
  public Double getDefaultPublishingInterval() {
    return getMinPublishingInterval();
  }

  @Override
  public Double getMinSupportedSampleRate() {
    return (double) DeviceSpace.SAMPLING_MS;
  }

  @Override
  public UInteger getMaxNodesPerRead() {
    return uint(OPERATIONS);
  }

  @Override
  public UInteger getMaxMonitoredItemsPerCall() {
    return uint(OPERATIONS);
  }

  @Override
  public UInteger getMaxNodesPerRegisterNodes() {
    return uint(OPERATIONS);
  }

  @Override
  public UInteger getMaxNodesPerBrowse() {
    return uint(250);
  }

  @Override
  public UInteger getMaxNodesPerTranslateBrowsePathsToNodeIds() {
    return uint(250);
  }

  /** Milo allows one more than it announces. */
  @Override
  public UShort getMaxBrowseContinuationPoints() {
    return ushort(16);
  }
}

package io.hartgate.gateway.service.opcua.server;

import static org.eclipse.milo.opcua.sdk.server.servicesets.AbstractServiceSet.createResponseHeader;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.servicesets.Service;
import org.eclipse.milo.opcua.sdk.server.subscriptions.Subscription;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaRequestMessageType;
import org.eclipse.milo.opcua.stack.core.types.UaResponseMessageType;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSubscriptionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ModifyMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ModifySubscriptionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemModifyRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringParameters;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteResponse;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a client and Milo. It refuses whatever would change a node, Milo's own nodes too,
 * and holds requests to the limits that Milo does not have.
 */
final class Requests {
  private static final Set<Service> UNSUPPORTED =
      EnumSet.of(
          Service.NODE_MANAGEMENT_ADD_NODES,
          Service.NODE_MANAGEMENT_DELETE_NODES,
          Service.NODE_MANAGEMENT_ADD_REFERENCES,
          Service.NODE_MANAGEMENT_DELETE_REFERENCES,
          Service.ATTRIBUTE_HISTORY_UPDATE);

  private Requests() {}

  static CompletableFuture<UaResponseMessageType> answer(
      OpcUaServer milo, ServiceRequestContext context, UaRequestMessageType request) {
    try {
      if (UNSUPPORTED.contains(Service.from(request.getTypeId()))) {
        throw new UaException(StatusCodes.Bad_ServiceUnsupported);
      }
      UaResponseMessageType refusal = refusal(request);
      if (refusal != null) {
        milo.getSessionManager().getSession(context, request.getRequestHeader());
        return CompletableFuture.completedFuture(refusal);
      }
      return milo.getApplicationContext()
          .handleServiceRequest(context, limited(request))
          .thenApply(
              response ->
                  response instanceof PublishResponse it ? withoutOldMessages(milo, it) : response)
          .thenApply(response -> Endpoints.addressed(response, context.getEndpointUrl()));
    } catch (UaException | RuntimeException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  private static @Nullable UaResponseMessageType refusal(UaRequestMessageType request)
      throws UaException {
    if (request instanceof WriteRequest write) {
      StatusCode refused = new StatusCode(StatusCodes.Bad_NotWritable);
      return new WriteResponse(
          createResponseHeader(request),
          operations(write.getNodesToWrite()).stream()
              .map(any -> refused)
              .toArray(StatusCode[]::new),
          null);
    }
    if (request instanceof CallRequest call) {
      CallMethodResult refused =
          new CallMethodResult(new StatusCode(StatusCodes.Bad_NotExecutable), null, null, null);
      return new CallResponse(
          createResponseHeader(request),
          operations(call.getMethodsToCall()).stream()
              .map(any -> refused)
              .toArray(CallMethodResult[]::new),
          null);
    }
    return null;
  }

  private static UaRequestMessageType limited(UaRequestMessageType request) throws UaException {
    if (request instanceof BrowseRequest it) {
      checkRepeats(operations(it.getNodesToBrowse()));
    } else if (request instanceof CreateSubscriptionRequest it) {
      return new CreateSubscriptionRequest(
          it.getRequestHeader(),
          it.getRequestedPublishingInterval(),
          it.getRequestedLifetimeCount(),
          it.getRequestedMaxKeepAliveCount(),
          notifications(it.getMaxNotificationsPerPublish()),
          it.getPublishingEnabled(),
          it.getPriority());
    } else if (request instanceof ModifySubscriptionRequest it) {
      return new ModifySubscriptionRequest(
          it.getRequestHeader(),
          it.getSubscriptionId(),
          it.getRequestedPublishingInterval(),
          it.getRequestedLifetimeCount(),
          it.getRequestedMaxKeepAliveCount(),
          notifications(it.getMaxNotificationsPerPublish()),
          it.getPriority());
    } else if (request instanceof CreateMonitoredItemsRequest it) {
      return new CreateMonitoredItemsRequest(
          it.getRequestHeader(),
          it.getSubscriptionId(),
          it.getTimestampsToReturn(),
          operations(it.getItemsToCreate()).stream()
              .map(Requests::limited)
              .toArray(MonitoredItemCreateRequest[]::new));
    } else if (request instanceof ModifyMonitoredItemsRequest it) {
      return new ModifyMonitoredItemsRequest(
          it.getRequestHeader(),
          it.getSubscriptionId(),
          it.getTimestampsToReturn(),
          operations(it.getItemsToModify()).stream()
              .map(Requests::limited)
              .toArray(MonitoredItemModifyRequest[]::new));
    }
    return request;
  }

  private static MonitoredItemCreateRequest limited(MonitoredItemCreateRequest item) {
    return new MonitoredItemCreateRequest(
        item.getItemToMonitor(), item.getMonitoringMode(), limited(item.getRequestedParameters()));
  }

  private static MonitoredItemModifyRequest limited(MonitoredItemModifyRequest item) {
    return new MonitoredItemModifyRequest(
        item.getMonitoredItemId(), limited(item.getRequestedParameters()));
  }

  private static MonitoringParameters limited(MonitoringParameters asked) {
    return new MonitoringParameters(
        asked.getClientHandle(),
        asked.getSamplingInterval(),
        asked.getFilter(),
        uint(Math.min(asked.getQueueSize().longValue(), Limits.QUEUE_SIZE)),
        asked.getDiscardOldest());
  }

  /** Zero asks for no limit, and more than ours might not fit in a message. */
  private static UInteger notifications(UInteger asked) {
    return asked.longValue() == 0 || asked.longValue() > Limits.NOTIFICATIONS
        ? uint(Limits.NOTIFICATIONS)
        : asked;
  }

  /**
   * Milo would keep 1,024 messages for a client that acknowledges none. It lists the oldest first.
   */
  private static PublishResponse withoutOldMessages(OpcUaServer milo, PublishResponse response) {
    UInteger[] kept = response.getAvailableSequenceNumbers();
    Subscription subscription = milo.getSubscriptions().get(response.getSubscriptionId());
    if (kept == null || kept.length <= Limits.UNACKNOWLEDGED || subscription == null) {
      return response;
    }
    int surplus = kept.length - Limits.UNACKNOWLEDGED;
    Arrays.stream(kept, 0, surplus).forEach(subscription::acknowledge);
    return new PublishResponse(
        response.getResponseHeader(),
        response.getSubscriptionId(),
        Arrays.copyOfRange(kept, surplus, kept.length),
        response.getMoreNotifications(),
        response.getNotificationMessage(),
        response.getResults(),
        response.getDiagnosticInfos());
  }

  /** DeviceSet has a reference for each device, so a small request could ask for a million. */
  private static void checkRepeats(List<BrowseDescription> nodes) throws UaException {
    long most =
        Collections.max(
            nodes.stream()
                .collect(Collectors.groupingBy(BrowseDescription::getNodeId, Collectors.counting()))
                .values());
    if (most > Limits.BROWSES_OF_ONE_NODE) {
      throw new UaException(StatusCodes.Bad_TooManyOperations);
    }
  }

  private static <T> List<T> operations(T @Nullable [] asked) throws UaException {
    if (asked == null || asked.length == 0) {
      throw new UaException(StatusCodes.Bad_NothingToDo);
    }
    if (asked.length > Limits.OPERATIONS) {
      throw new UaException(StatusCodes.Bad_TooManyOperations);
    }
    return List.of(asked);
  }
}

package io.hartgate.gateway.service.opcua;

import static io.hartgate.gateway.service.opcua.Site.GUEST;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The numbers of docs/limits.md for subscriptions and their messages. */
interface PublishingChecks {
  String CREATE = "CreateSubscriptionRequest";

  Site site();

  private JsonNode subscription(int interval, int notifications) {
    return site().client.ask("request", GUEST, CREATE, asked(interval, notifications));
  }

  private static Map<String, ?> asked(int interval, int notifications) {
    return Map.of(
        "requestedPublishingInterval",
        interval,
        "requestedLifetimeCount",
        36_001,
        "requestedMaxKeepAliveCount",
        6000,
        "maxNotificationsPerPublish",
        notifications,
        "publishingEnabled",
        true);
  }

  /** Each item has one notification, since a node's class never changes. */
  private void addItems(JsonNode subscription, int count) {
    Map<String, ?> item =
        Map.of(
            "itemToMonitor",
            Map.of("nodeId", ValueChecks.PV, "attributeId", 2),
            "monitoringMode",
            2);
    Map<String, ?> create =
        Map.of(
            "subscriptionId", subscription.get("subscriptionId"), "itemsToCreate", List.of(item));
    site()
        .client
        .ask("request", GUEST, "CreateMonitoredItemsRequest", create, "itemsToCreate", count);
  }

  private JsonNode publish() {
    return site().client.ask("publish", GUEST);
  }

  @Test
  default void the10001stNotificationFollowsInTheNextMessage() {
    JsonNode subscription = subscription(100, 10_001);
    addItems(subscription, 10_000);
    addItems(subscription, 1);

    JsonNode first = publish();
    assertThat(first.get("notifications").asInt()).isEqualTo(10_000);
    assertThat(first.get("more").asBoolean()).isTrue();
    assertThat(publish().get("notifications").asInt()).isEqualTo(1);
  }

  @Test
  default void the21stUnacknowledgedMessagePushesOutTheFirst() {
    JsonNode subscription = subscription(100, 1);
    addItems(subscription, 21);
    for (int i = 1; i < 20; i++) {
      publish();
    }

    assertThat(publish().get("kept")).map(JsonNode::asInt).isEqualTo(numbers(1, 20));
    assertThat(publish().get("kept")).map(JsonNode::asInt).isEqualTo(numbers(2, 21));
    assertThat(republish(subscription, 1).toString()).contains("BadMessageNotAvailable");
    assertThat(republish(subscription, 2).has("result")).isTrue();
  }

  private static List<Integer> numbers(int first, int last) {
    return IntStream.rangeClosed(first, last).boxed().toList();
  }

  private JsonNode republish(JsonNode subscription, int number) {
    return site()
        .client
        .attempt(
            "request",
            GUEST,
            "RepublishRequest",
            Map.of(
                "subscriptionId",
                subscription.get("subscriptionId"),
                "retransmitSequenceNumber",
                number));
  }

  @Test
  default void aHundredPublishRequestsWait() {
    subscription(100, 0);
    // The first message comes at once, and the next only after ten minutes.
    publish();

    assertThat(Site.texts(site().client.ask("publishAtOnce", GUEST, 101)))
        .singleElement()
        .asString()
        .contains("BadTooManyPublishRequests");
  }

  @Test
  default void aSubscriptionPublishesEveryTenMinutesAndOutlivesItsClientByAnHourAtMost() {
    assertThat(subscription(600_001, 0).get("revisedPublishingInterval").asInt())
        .isEqualTo(600_000);
    assertThat(subscription(100, 0).get("revisedLifetimeCount").asInt()).isEqualTo(36_000);
  }

  @Test
  default void allClientsHave500Subscriptions() {
    for (int client = 0; client < 5; client++) {
      site().connect("client " + client, Map.of());
      site().client.ask("requestOften", "client " + client, CREATE, asked(600_000, 0), 100);
    }

    assertThat(site().client.failure("request", GUEST, CREATE, asked(600_000, 0)))
        .contains("BadTooManySubscriptions");
  }
}

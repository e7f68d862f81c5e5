package io.hartgate.gateway.service.opcua;

import static io.hartgate.gateway.service.opcua.Site.GUEST;
import static io.hartgate.gateway.service.opcua.Site.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.hartgate.gateway.testing.Program;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.security.KeyPair;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.junit.jupiter.api.Test;

/** The numbers of docs/limits.md. */
interface LimitChecks {
  Map<String, Object> PV = Map.of("nodeId", ValueChecks.PV, "attributeId", 13);

  Site site();

  private JsonNode repeated(String type, Map<String, ?> fields, String list, int times) {
    return site().client.attempt("request", GUEST, type, fields, list, times);
  }

  @Test
  default void aRequestHasALimitedNumberOfOperationsAndBytes() {
    Map<String, ?> read =
        Map.of("nodesToRead", List.of(Map.of("nodeId", ValueChecks.PV, "attributeId", 2)));
    Map<String, ?> browse = Map.of("nodesToBrowse", List.of(Map.of("nodeId", "ns=3;i=5001")));

    assertThat(
            repeated("ReadRequest", read, "nodesToRead", 10_000)
                .at("/result/statuses/Good")
                .asInt())
        .isEqualTo(10_000);
    assertThat(repeated("ReadRequest", read, "nodesToRead", 10_001).toString())
        .contains("BadTooManyOperations");
    assertThat(
            repeated("BrowseRequest", browse, "nodesToBrowse", 8)
                .at("/result/statuses/Good")
                .asInt())
        .isEqualTo(8);
    assertThat(repeated("BrowseRequest", browse, "nodesToBrowse", 9).toString())
        .contains("BadTooManyOperations");

    // Each operation takes 1,000 bytes, and 2 MiB are 2,097,152.
    Map<String, ?> wordy =
        Map.of(
            "nodesToRead", List.of(Map.of("nodeId", Site.id("x".repeat(979)), "attributeId", 2)));
    assertThat(
            repeated("ReadRequest", wordy, "nodesToRead", 2090)
                .at("/result/statuses/BadNodeIdUnknown")
                .asInt())
        .isEqualTo(2090);
    assertThat(repeated("ReadRequest", wordy, "nodesToRead", 2100).has("error")).isTrue();
  }

  @Test
  default void subscriptionsItemsRatesAndQueuesAreLimited() {
    Map<String, ?> greedy =
        Map.of("requestedPublishingInterval", 1, "requestedLifetimeCount", 10_000);
    JsonNode subscription =
        site().client.ask("request", GUEST, "CreateSubscriptionRequest", greedy);
    assertThat(subscription.get("revisedPublishingInterval").asInt()).isEqualTo(100);
    site().client.ask("requestOften", GUEST, "CreateSubscriptionRequest", greedy, 99);
    assertThat(site().client.failure("request", GUEST, "CreateSubscriptionRequest", greedy))
        .contains("BadTooManySubscriptions");

    Map<String, ?> item =
        Map.of(
            "itemToMonitor",
            PV,
            "requestedParameters",
            Map.of("samplingInterval", 1, "queueSize", 60_000));
    Map<String, ?> create =
        Map.of(
            "subscriptionId", subscription.get("subscriptionId"), "itemsToCreate", List.of(item));
    String type = "CreateMonitoredItemsRequest";
    assertThat(repeated(type, create, "itemsToCreate", 10_001).toString())
        .contains("BadTooManyOperations");
    for (int i = 0; i < 5; i++) {
      JsonNode made = repeated(type, create, "itemsToCreate", 10_000).get("result");
      assertThat(made.at("/statuses/Good").asInt()).isEqualTo(10_000);
      assertThat(made.get("revisedQueueSize").asInt()).isEqualTo(10);
      assertThat(made.get("revisedSamplingInterval").asInt()).isEqualTo(100);
    }
    assertThat(repeated(type, create, "itemsToCreate", 1).toString())
        .contains("BadTooManyMonitoredItems");
  }

  @Test
  default void aRequestBrowses250NodesAndTranslates250Paths() {
    Map<String, ?> translate =
        Map.of(
            "browsePaths",
            List.of(
                Map.of(
                    "startingNode",
                    "i=85",
                    "relativePath",
                    Map.of(
                        "elements",
                        List.of(Map.of("referenceTypeId", "i=35", "targetName", "Server"))))));
    String type = "TranslateBrowsePathsToNodeIdsRequest";

    assertThat(repeated(type, translate, "browsePaths", 250).at("/result/statuses/Good").asInt())
        .isEqualTo(250);
    assertThat(repeated(type, translate, "browsePaths", 251).toString())
        .contains("BadTooManyOperations");
    assertThat(browseUnknown(250).at("/result/statuses/BadNodeIdUnknown").asInt()).isEqualTo(250);
    assertThat(browseUnknown(251).toString()).contains("BadTooManyOperations");
  }

  private JsonNode browseUnknown(int count) {
    List<?> nodes =
        IntStream.range(0, count).mapToObj(i -> Map.of("nodeId", Site.id("x" + i))).toList();
    return site().client.attempt("request", GUEST, "BrowseRequest", Map.of("nodesToBrowse", nodes));
  }

  @Test
  default void aSessionLeaves17BrowsesUnfinished() {
    Map<String, ?> browse =
        Map.of(
            "requestedMaxReferencesPerNode",
            1,
            "nodesToBrowse",
            List.of(Map.of("nodeId", "i=85", "browseDirection", 0)));

    for (int i = 0; i < 2; i++) {
      assertThat(
              repeated("BrowseRequest", browse, "nodesToBrowse", 8)
                  .at("/result/statuses/Good")
                  .asInt())
          .isEqualTo(8);
    }
    assertThat(
            repeated("BrowseRequest", browse, "nodesToBrowse", 2).at("/result/statuses").toString())
        .isEqualTo("{\"Good\":1,\"BadNoContinuationPoints\":1}");
  }

  @Test
  default void aMessageBeforeTheLoginHas256Kilobytes() {
    assertThat(site().client.ask("discover", site().url(), 262_144).asInt()).isEqualTo(262_144);
    assertThat(site().client.failure("discover", site().url(), 262_145))
        .containsPattern("disconnected|ECONNRESET");
  }

  @Test
  default void aShortRequestWaitsForTheLongOneBeforeIt() {
    assertThat(
            Site.texts(site().client.ask("readAtOnce", GUEST, ValueChecks.PV, List.of(10_000, 1))))
        .containsExactly("10000", "1");
  }

  @Test
  default void aSessionMayBeSilentForFiveSecondsToTwoMinutes() {
    site().connect("short", Map.of("timeout", 4999));
    site().connect("long", Map.of("timeout", 120_001));

    assertThat(site().client.ask("sessionTimeout", "short").asInt()).isEqualTo(5000);
    assertThat(site().client.ask("sessionTimeout", "long").asInt()).isEqualTo(120_000);
  }

  @Test
  default void aCertificateHas16Kilobytes() throws Exception {
    KeyPair keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
    Map<String, ?> largest = withCertificate(keys, 16_384);

    site().refusal(withCertificate(keys, 16_385));
    patiently().until(() -> site().audit().contains("at most 16 KB"));
    assertThatThrownBy(() -> site().certificateOf("16385"))
        .isInstanceOf(NoSuchElementException.class);

    site().refusal(largest);
    site().status().clients().trust("test", site().certificateOf("16384").facts().fingerprint());
    site().connect("largest", largest);
  }

  /** Returns the options of a client whose certificate has this size, and has it as its name. */
  private Map<String, ?> withCertificate(KeyPair keys, int size) throws Exception {
    byte[] certificate = {};
    for (int padding = size - 1000;
        certificate.length != size;
        padding += size - certificate.length) {
      certificate =
          new SelfSignedCertificateBuilder(keys)
              .setCommonName("" + size)
              .setApplicationUri("urn:client")
              .addDnsName("x".repeat(padding))
              .build()
              .getEncoded();
    }
    return Map.of(
        "policy",
        "Basic256Sha256",
        "certificateFile",
        pem(size + ".pem", "CERTIFICATE", certificate),
        "privateKeyFile",
        pem("key.pem", "PRIVATE KEY", keys.getPrivate().getEncoded()));
  }

  private String pem(String name, String kind, byte[] bytes) throws IOException {
    String lines = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes);
    String text = "-----BEGIN " + kind + "-----\n" + lines + "\n-----END " + kind + "-----\n";
    return Files.writeString(site().folder.resolve(name), text).toString();
  }

  @Test
  default void thereAre32Sessions() {
    for (int i = 1; i < 32; i++) {
      site().client.ask("addSession", GUEST);
    }

    assertThat(site().client.failure("addSession", GUEST)).contains("BadTooManySessions");
  }

  @Test
  default void the65thConnectionIsClosedAtOnce() throws Exception {
    patiently().until(() -> site().status().load().connections() == 1);
    long before = site().status().load().turnedAway();
    List<Socket> sockets = new ArrayList<>();
    try {
      for (int i = 2; i <= 65; i++) {
        sockets.add(new Socket(InetAddress.getLoopbackAddress(), site().gateway.port("ua")));
      }
      Socket last = sockets.get(sockets.size() - 1);
      last.setSoTimeout((int) Program.PATIENCE.toMillis());

      assertThat(last.getInputStream().read()).isEqualTo(-1);
      assertThat(site().status().load().turnedAway()).isEqualTo(before + 1);
      site().awaitRead(AccessChecks.SERVER_STATE, "Good");
    } finally {
      for (Socket socket : sockets) {
        socket.close();
      }
    }
    patiently().until(() -> site().status().load().connections() == 1);
  }
}

package io.hartgate.gateway.service.web;

import static io.hartgate.gateway.testing.Program.PATIENCE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.hartgate.gateway.testing.TestGateway;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WebLimitsTest {
  private static final String JSON = "Content-Type: application/json";

  @TempDir Path folder;
  private final List<AutoCloseable> open = new ArrayList<>();
  private TestGateway gateway;
  private Client client;

  @BeforeEach
  void start() throws Exception {
    gateway =
        TestGateway.startDemo(
            folder,
            "version: 1\nloops: [{name: a, link: 'sim:devices=0', timeout: 60s, polling: false, devices: [{name: d, address: 0}]}]\n"
                + Client.WEB);
    client = Client.of(gateway);
  }

  @AfterEach
  void stop() throws Exception {
    closeAll();
    gateway.close();
  }

  private void closeAll() throws Exception {
    for (AutoCloseable each : open) {
      each.close();
    }
  }

  private static String post(String path, String body, int length) {
    return "POST "
        + path
        + " HTTP/1.1\r\nHost: localhost\r\n"
        + JSON
        + "\r\nContent-Length: "
        + length
        + "\r\n\r\n"
        + body;
  }

  private static String status(Socket socket) throws IOException {
    return new String(socket.getInputStream().readNBytes(12), UTF_8);
  }

  private Socket connect(String start) throws IOException {
    Socket socket = client.connect(start);
    open.add(socket);
    return socket;
  }

  @Test
  void refusesLargeBodiesAndHeaders() throws Exception {
    String large = "x".repeat(8 * 1024 + 1);
    String chunked =
        "POST /auth/session HTTP/1.1\r\nHost: localhost\r\n"
            + JSON
            + "\r\nTransfer-Encoding: chunked\r\n\r\n";

    assertThat(status(connect(post("/auth/session", large, large.length())))).endsWith("413");
    assertThat(
            status(
                connect(
                    chunked
                        + Integer.toHexString(large.length())
                        + "\r\n"
                        + large
                        + "\r\n0\r\n\r\n")))
        .endsWith("413");
    // The first 16 KB of a body are gathered before it is looked at.
    String start = " ".repeat(20_000);
    assertThat(
            status(
                connect(post("/api/v1/config", start, 8 * 1024 * 1024 + 1).replace("POST", "PUT"))))
        .endsWith("413");
    assertThat(status(connect("GET / HTTP/1.1\r\nHost: localhost\r\nX: " + large + "\r\n\r\n")))
        .endsWith("431");
    client.get("/api/v1/audit?limit=" + (1000 + 1)).is(400);
  }

  @Test
  void anAcknowledgementHolds1000IdsAnd32Kilobytes() throws Exception {
    String path = "/api/v1/journal/acknowledge";
    client.send("POST", path, Map.of("ids", Collections.nCopies(1000, Long.MAX_VALUE))).is(200);
    client.send("POST", path, Map.of("ids", Collections.nCopies(1001, 1))).is(400);

    String full = "{\"upTo\":1}" + " ".repeat(32 * 1024 - 10);
    assertThat(status(connect(post(path, full, full.length())))).endsWith("200");
    assertThat(status(connect(post(path, full + " ", full.length() + 1)))).endsWith("413");
  }

  @Test
  void refusesDeepOrEndlessJson() {
    for (String edits :
        List.of("[".repeat(33) + "]".repeat(33), "[" + "0,".repeat(300_000) + "0]")) {
      Client.Answer answer =
          client.send(
              "PATCH",
              "/api/v1/config",
              HttpRequest.BodyPublishers.ofString("{\"edits\":" + edits + "}"));

      assertThat(answer.is(400).at("/message")).contains("too many or too deeply nested");
    }
  }

  @Test
  void readsTenThousandOfTheLongestPointsThatTheConsoleMakes() {
    String point =
        """
        {"at": 0, "loop": "a", "device": "b", "value": "request", "byte": "0", "field": "float32",
         "command": {"number": "34", "request": "00", "mode": "manual"},
         "type": "int16", "scale": "10", "offset": "1"}""";
    String edit =
        "{\"op\": \"items\", \"path\": \"/points\", \"value\": {\"add\": [%s]}}"
            .formatted((point + ",").repeat(9_999) + point);
    Client.Answer answer =
        client.send(
            "PATCH",
            "/api/v1/config",
            HttpRequest.BodyPublishers.ofString("{\"edits\": [" + edit + "]}"));

    // It has been parsed, and lacks only this.
    assertThat(answer.at("/message")).contains("revision");
  }

  @Test
  void unfinishedBodiesHoldNoThreads() throws Exception {
    List<Socket> slow = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      slow.add(connect(post("/auth/session", "{", 100)));
    }

    client.get("/healthz").is(200);
    assertThat(slow.get(0).getInputStream().available())
        .as("answered before a time-out freed a thread")
        .isZero();
  }

  @Test
  void idleConnectionsPastTheLimitAreClosedToMakeRoom() throws Exception {
    Socket first = connect("");
    for (int i = 0; i < 128; i++) {
      connect("");
    }

    client.get("/healthz").is(200);
    assertThat(first.getInputStream().read()).isEqualTo(-1);
  }

  @Test
  void eventStreamsAreLimitedAndTheirPlacesComeBack() throws Exception {
    String request = "GET /api/v1/events HTTP/1.1\r\nHost: localhost\r\n\r\n";
    for (int i = 0; i < 24; i++) {
      assertThat(status(connect(request))).endsWith("200");
    }

    client.get("/api/v1/events").is(503);
    client.get("/api/v1/loops").is(200);
    closeAll();
    await().atMost(PATIENCE).until(() -> status(connect(request)).endsWith("200"));
  }

  /** Sends one request more than the limit, and waits for the refusal of whichever came last. */
  private void overfill(int limit, String request, String refusal) throws IOException {
    List<Socket> sockets = new ArrayList<>();
    for (int i = 0; i <= limit; i++) {
      sockets.add(connect(request));
    }
    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () ->
                assertThat(sockets)
                    .anySatisfy(
                        socket -> {
                          assertThat(socket.getInputStream().available()).isPositive();
                          assertThat(status(socket)).endsWith(refusal);
                        }));
    client.get("/api/v1/loops").is(200);
  }

  @Test
  void onlySomeRequestsWaitForTheWire() throws Exception {
    String body = "{\"bytes\":\"02 80 00 00 82\"}";
    overfill(8, post("/api/v1/loops/a/send", body, body.length()), "503");
  }

  @Test
  void aDeviceTakesOneWriteAtATime() throws Exception {
    String body = "{\"setting\":\"tag\",\"value\":\"A\"}";
    overfill(1, post("/api/v1/loops/a/devices/d/write", body, body.length()), "409");
  }

  @Test
  void onlySomeRequestsWaitForTheConfiguration() throws Exception {
    overfill(6, post("/api/v1/config", " ".repeat(100_000), 200_000).replace("POST", "PUT"), "503");
  }

  @Test
  void fourReadTheAuditLogAtOnce() throws Exception {
    // More than the sockets hold, so a download that nobody takes stays under way.
    for (int i = 0; i < 3000; i++) {
      gateway.gateway().audit().record("s".repeat(1000), i + "x".repeat(1000));
    }
    gateway.gateway().audit().awaitWritten(PATIENCE);
    for (int i = 0; i < 4; i++) {
      assertThat(status(connect("GET /api/v1/audit.csv HTTP/1.1\r\nHost: localhost\r\n\r\n")))
          .endsWith("200");
    }

    assertThat(client.get("/api/v1/audit").is(503).at("/message")).contains("4 others");
  }
}

package io.hartgate.gateway.service.opcua;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The server as node-opcua sees it. The tests are in the interfaces, by subject. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OpcUaTest implements ValueChecks, AccessChecks, LimitChecks, PublishingChecks {
  private Site site;

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    site = new Site(folder);
  }

  @BeforeEach
  void connect() {
    site.connect(Site.GUEST, Map.of());
  }

  @AfterEach
  void putBack() throws Exception {
    site.client.ask("disconnectAll");
    site.gateway.reload(Site.file(Site.LOOPS, Site.OPEN));
  }

  @AfterAll
  void stop() {
    site.close();
  }

  @Override
  public Site site() {
    return site;
  }
}

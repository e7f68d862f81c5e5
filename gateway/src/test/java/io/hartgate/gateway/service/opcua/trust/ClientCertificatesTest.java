package io.hartgate.gateway.service.opcua.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hartgate.gateway.audit.AuditLog;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClientCertificatesTest {
  private static final String ADDRESS = "192.0.2.7";

  @TempDir private Path folder;
  private AuditLog audit;
  private ClientCertificates clients;

  @BeforeEach
  void open() throws Exception {
    audit = new AuditLog(folder, warning -> {});
    clients = new ClientCertificates(folder, audit);
    clients.makeFolders();
  }

  @AfterEach
  void close() {
    audit.close();
  }

  private static X509Certificate certificate(int keyBits) throws Exception {
    KeyPair keys = SelfSignedCertificateGenerator.generateRsaKeyPair(keyBits);
    return new SelfSignedCertificateBuilder(keys).setApplicationUri("urn:client").build();
  }

  /** Another signature makes another certificate, at no cost. */
  private static X509Certificate variant(X509Certificate model, int number) throws Exception {
    byte[] bytes = model.getEncoded();
    bytes[bytes.length - 1] = (byte) number;
    return (X509Certificate)
        CertificateFactory.getInstance("X.509")
            .generateCertificate(new ByteArrayInputStream(bytes));
  }

  @Test
  void fiftyAreListedAsRefusedAndTwoHundredTrusted() throws Exception {
    X509Certificate model = certificate(2048);
    for (int i = 0; i < 55; i++) {
      assertThat(clients.admits(variant(model, i), ADDRESS)).isFalse();
    }
    assertThat(folder.resolve("refused").toFile().list()).hasSize(50);

    for (int i = 56; i < 255; i++) {
      Files.write(folder.resolve("trusted/" + i + ".der"), variant(model, i).getEncoded());
    }
    assertThat(clients.trust("test", clients.list().get(0).facts().fingerprint())).isTrue();
    assertThatThrownBy(() -> clients.trust("test", clients.list().get(0).facts().fingerprint()))
        .hasMessageContaining("already 200 trusted");
    assertThat(clients.admits(variant(model, 56), ADDRESS)).isTrue();
    assertThat(clients.admits(variant(model, 255), ADDRESS)).isFalse();
  }

  @Test
  void aShortKeyIsRefusedEvenIfItIsTrusted() throws Exception {
    X509Certificate weak = certificate(1024);
    Files.write(folder.resolve("trusted/weak.der"), weak.getEncoded());

    assertThat(clients.admits(weak, ADDRESS)).isFalse();
  }

  @Test
  void aFileOfMoreThan16KilobytesIsIgnored() throws Exception {
    X509Certificate certificate = certificate(2048);
    Path file = folder.resolve("trusted/padded.der");

    Files.write(file, Arrays.copyOf(certificate.getEncoded(), 16_384));
    assertThat(clients.trusted()).containsExactly(certificate);
    Files.write(file, Arrays.copyOf(certificate.getEncoded(), 16_385));
    assertThat(clients.trusted()).isEmpty();
  }
}

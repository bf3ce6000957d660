package dev.weir.tests.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A key with a self-signed certificate, which the JDK's keytool makes for this run. */
record Identity(KeyStore store, Path pem) {
  private static final String PASSWORD = "throw-away";

  static final Identity SERVER = create("server", "dns:localhost,ip:127.0.0.1");
  static final Identity OTHER = create("other", "dns:other.test");

  private static Identity create(String name, String hosts) {
    try {
      Path directory = Files.createDirectories(Path.of("target", "keys"));
      Path file = directory.resolve(name + ".p12");
      Files.deleteIfExists(file);
      String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
      List<String> command =
          List.of(
              keytool,
              "-genkeypair",
              "-keyalg",
              "EC",
              "-alias",
              "key",
              "-dname",
              "CN=" + name,
              "-ext",
              "san=" + hosts,
              "-keystore",
              file.toString(),
              "-storepass",
              PASSWORD);
      assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
      KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
      String pem =
          block("CERTIFICATE", store.getCertificate("key").getEncoded())
              + block("PRIVATE KEY", store.getKey("key", PASSWORD.toCharArray()).getEncoded());
      return new Identity(store, Files.writeString(directory.resolve(name + ".pem"), pem));
    } catch (IOException | GeneralSecurityException | InterruptedException failure) {
      throw new IllegalStateException(failure);
    }
  }

  private static String block(String label, byte[] content) {
    return "-----BEGIN %s-----\n%s\n-----END %1$s-----\n"
        .formatted(label, Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content));
  }

  /** Shows this identity, and trusts only {@code peer}. */
  SSLContext trusting(Identity peer) {
    return context(store, peer);
  }

  static SSLContext anonymousTrusting(Identity peer) {
    return context(null, peer);
  }

  private static SSLContext context(KeyStore own, Identity peer) {
    try {
      KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
      keys.init(own, PASSWORD.toCharArray());
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(peer.store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException failure) {
      throw new IllegalStateException(failure);
    }
  }
}

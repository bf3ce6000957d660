package dev.weir.tests.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.security.KeyStore;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A key with a certificate that is its own authority, which the JDK's keytool makes. */
record Authority(KeyStore store) {
  private static final String PASSWORD = "throw-away";

  /** Every one has the same name, so that a client offers its certificate to any of them. */
  static Authority create(Path file) throws Exception {
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    ProcessBuilder command =
        new ProcessBuilder(
            keytool,
            "-J-XX:TieredStopAtLevel=1",
            "-genkeypair",
            "-keyalg",
            "EC",
            "-dname",
            "CN=cluster",
            "-keystore",
            file.toString(),
            "-storepass",
            PASSWORD);
    assertThat(command.start().waitFor()).isZero();
    return new Authority(KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray()));
  }

  /** Trusts this authority, and shows the certificate of {@code identity} unless that is null. */
  SSLContext trustedBy(Authority identity) throws Exception {
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(identity == null ? null : identity.store, PASSWORD.toCharArray());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return context;
  }
}

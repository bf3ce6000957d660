package dev.weir.net;

import dev.weir.function.Creator;
import dev.weir.function.Procedure;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSession;

/**
 * The keys, the trust and the checks of a TLS server or client. Immutable. The functions that it is
 * given run on a thread that serves many sockets, so they must not block.
 */
public final class TlsSettings {
  private interface Engines {
    SSLEngine create(String peerHost, int peerPort) throws Exception;
  }

  private final Engines engines;
  private final boolean verifyHostName;
  private final long handshakeTimeout;
  final boolean ignoreComplete;
  final Procedure<? super SSLSession> verifySession;

  private TlsSettings(
      Engines engines,
      boolean verifyHostName,
      long handshakeTimeout,
      boolean ignoreComplete,
      Procedure<? super SSLSession> verifySession) {
    this.engines = engines;
    this.verifyHostName = verifyHostName;
    this.handshakeTimeout = handshakeTimeout;
    this.ignoreComplete = ignoreComplete;
    this.verifySession = verifySession;
  }

  private static TlsSettings defaults(Engines engines) {
    return new TlsSettings(engines, true, TimeUnit.SECONDS.toNanos(10), false, session -> {});
  }

  /**
   * With the keys and the trusted certificates of {@code context}. For a client of public servers,
   * that is {@link SSLContext#getDefault}.
   */
  public static TlsSettings create(SSLContext context) {
    return defaults(Checks.notNull(context, "context")::createSSLEngine);
  }

  /**
   * With a new engine of your own for each connection. Weir sets its client mode. To verify a
   * server that is given by IP address, the engine must have been made with that address.
   */
  public static TlsSettings fromEngine(Creator<? extends SSLEngine> createEngine) {
    Checks.notNull(createEngine, "createEngine");
    return defaults((host, port) -> Checks.notNull(createEngine.create(), "An SSLEngine"));
  }

  private TlsSettings configuring(Procedure<SSLEngine> configure) {
    Engines configured =
        (host, port) -> {
          SSLEngine engine = engines.create(host, port);
          configure.apply(engine);
          return engine;
        };
    return new TlsSettings(
        configured, verifyHostName, handshakeTimeout, ignoreComplete, verifySession);
  }

  /** For a server: mutual TLS, which refuses a client that shows no trusted certificate. */
  public TlsSettings withClientCertificateRequired() {
    return configuring(engine -> engine.setNeedClientAuth(true));
  }

  /** Allows only these versions, such as {@code "TLSv1.3"}. By default, those of the JDK. */
  public TlsSettings withProtocols(String... protocols) {
    String[] copy = List.of(Checks.notNull(protocols, "protocols")).toArray(String[]::new);
    return configuring(engine -> engine.setEnabledProtocols(copy));
  }

  /**
   * For a client: whether the server's certificate must be for the host that was asked for. On by
   * default. Without it, anybody with a trusted certificate can pose as the server.
   */
  public TlsSettings withHostNameVerification(boolean verify) {
    return new TlsSettings(engines, verify, handshakeTimeout, ignoreComplete, verifySession);
  }

  /**
   * Where a connection would half-close, the peer is not told that upstream has completed, and it
   * is read until the peer closes it or downstream cancels. This is for a peer that takes TLS's
   * closing message for the end of both directions. Before TLS 1.3 every peer does, so there it
   * always holds.
   */
  public TlsSettings withIgnoreComplete() {
    return new TlsSettings(engines, verifyHostName, handshakeTimeout, true, verifySession);
  }

  /** How long the handshake may take. By default 10 seconds. */
  public TlsSettings withHandshakeTimeout(Duration timeout) {
    return new TlsSettings(
        engines, verifyHostName, Checks.timeout(timeout), ignoreComplete, verifySession);
  }

  /**
   * Has {@code verify} look at each session after its handshake, before any byte passes. If it
   * throws, the connection is aborted and its stream fails.
   */
  public TlsSettings withVerifySession(Procedure<? super SSLSession> verify) {
    return new TlsSettings(
        engines,
        verifyHostName,
        handshakeTimeout,
        ignoreComplete,
        Checks.notNull(verify, "verify"));
  }

  SslHandler newHandler(InetSocketAddress peer, boolean client) throws Exception {
    SSLEngine engine = engines.create(peer.getHostString(), peer.getPort());
    engine.setUseClientMode(client);
    if (client && verifyHostName) {
      requireCertificateFor(peer.getHostString(), engine);
    }
    SslHandler handler = new SslHandler(engine);
    // Netty counts in milliseconds, and takes 0 for no timeout.
    handler.setHandshakeTimeoutMillis(Math.max(1, TimeUnit.NANOSECONDS.toMillis(handshakeTimeout)));
    return handler;
  }

  private static void requireCertificateFor(String host, SSLEngine engine) {
    SSLParameters parameters = engine.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    if (engine.getPeerHost() == null) {
      if (NetUtil.isValidIpV4Address(host) || NetUtil.isValidIpV6Address(host)) {
        throw new IllegalArgumentException(
            "to verify an IP address, make the engine with createSSLEngine(host, port)");
      }
      // The JDK checks the certificate against the name that the client announces.
      parameters.setServerNames(List.of(new SNIHostName(host)));
    }
    engine.setSSLParameters(parameters);
  }
}

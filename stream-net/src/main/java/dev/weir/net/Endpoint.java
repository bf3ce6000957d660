package dev.weir.net;

import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** This end of a connection: whom it talks to, in which role, and how. */
record Endpoint(
    InetSocketAddress peer,
    boolean client,
    TcpSettings.Values settings,
    @Nullable TlsSettings tls) {
  boolean halfClose() {
    return settings.halfClose == null ? client : settings.halfClose;
  }

  String peerName() {
    return Sockets.describe(peer);
  }
}

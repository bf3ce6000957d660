package dev.weir.net;

import dev.weir.ByteString;
import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.function.Creator;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.runtime.Dispatcher;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.RunnableGraph;
import dev.weir.stream.Source;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/**
 * TCP servers and clients, with or without TLS. A connection is a flow of bytes: what goes in is
 * sent, and what arrives comes out, cut into chunks wherever the network cut it.
 *
 * <p>A connection <b>emits</b> what it has read. It <b>backpressures</b> until it is open, and
 * while the peer does not read. It <b>completes</b> when the peer has finished writing. When
 * upstream completes, every byte is written before the connection is closed or {@linkplain
 * TcpSettings#withHalfClose half-closed}. When downstream cancels, it goes on writing and drops
 * what arrives. A failure on either side aborts it with a reset. If it breaks, it <b>cancels</b>
 * upstream, emits what it had read, and fails with a {@link StreamTcpException}. It <b>discards</b>
 * the chunks that still wait for the socket or for downstream. <b>Supervision</b> does not apply.
 */
public final class Tcp {
  private Tcp() {}

  /** As {@link #bind(String, int, TcpSettings)}, with the defaults. */
  public static Source<IncomingConnection, CompletionStage<ServerBinding>> bind(
      String host, int port) {
    return bind(host, port, TcpSettings.create());
  }

  /**
   * Listens on a port, or on a free one for port 0. If it cannot, the stream and its value fail
   * with a {@link StreamTcpException}.
   *
   * <p><b>Emits</b> a connection when downstream wants one and fewer than {@linkplain
   * TcpSettings#withMaxConnections the limit} are open; until then clients wait in the backlog.
   * <b>Completes</b> when it is unbound, and unbinds when it is cancelled. Open connections go on.
   *
   * @param host the address to listen on: {@code "127.0.0.1"} for this machine alone, {@code
   *     "0.0.0.0"} for every network
   */
  public static Source<IncomingConnection, CompletionStage<ServerBinding>> bind(
      String host, int port, TcpSettings settings) {
    return server(address(host, port, 0), settings, null);
  }

  /** As {@link #bindWithTls(String, int, TlsSettings)}, with {@link TlsSettings#fromEngine}. */
  public static Source<IncomingConnection, CompletionStage<ServerBinding>> bindWithTls(
      String host, int port, Creator<? extends SSLEngine> createEngine) {
    return bindWithTls(host, port, TlsSettings.fromEngine(createEngine));
  }

  /** As {@link #bindWithTls(String, int, TlsSettings, TcpSettings)}, with the defaults. */
  public static Source<IncomingConnection, CompletionStage<ServerBinding>> bindWithTls(
      String host, int port, TlsSettings tls) {
    return bindWithTls(host, port, tls, TcpSettings.create());
  }

  /**
   * As {@link #bind(String, int, TcpSettings)}, with TLS. The handshake begins when a connection is
   * run. If it fails, so does that connection alone.
   */
  public static Source<IncomingConnection, CompletionStage<ServerBinding>> bindWithTls(
      String host, int port, TlsSettings tls, TcpSettings settings) {
    return server(address(host, port, 0), settings, Checks.notNull(tls, "tls"));
  }

  /** As {@link #outgoingConnection(String, int, TcpSettings)}, with the defaults. */
  public static Flow<ByteString, ByteString, CompletionStage<OutgoingConnection>>
      outgoingConnection(String host, int port) {
    return outgoingConnection(host, port, TcpSettings.create());
  }

  /**
   * A connection to a server. Each run looks the host up and connects to its first address. The
   * value completes once the connection is open; if it cannot be, the stream and the value fail
   * with a {@link StreamTcpException}.
   */
  public static Flow<ByteString, ByteString, CompletionStage<OutgoingConnection>>
      outgoingConnection(String host, int port, TcpSettings settings) {
    return client(address(host, port, 1), settings, null);
  }

  /**
   * As {@link #outgoingConnectionWithTls(String, int, TlsSettings)}, with {@link
   * TlsSettings#fromEngine} and, as in Pekko, {@link TlsSettings#withIgnoreComplete}.
   */
  public static Flow<ByteString, ByteString, CompletionStage<OutgoingConnection>>
      outgoingConnectionWithTls(
          InetSocketAddress remoteAddress, Creator<? extends SSLEngine> createEngine) {
    Checks.notNull(remoteAddress, "remoteAddress");
    return client(
        remoteAddress,
        TcpSettings.create(),
        TlsSettings.fromEngine(createEngine).withIgnoreComplete());
  }

  /**
   * As {@link #outgoingConnectionWithTls(String, int, TlsSettings, TcpSettings)}, with the
   * defaults.
   */
  public static Flow<ByteString, ByteString, CompletionStage<OutgoingConnection>>
      outgoingConnectionWithTls(String host, int port, TlsSettings tls) {
    return outgoingConnectionWithTls(host, port, tls, TcpSettings.create());
  }

  /**
   * As {@link #outgoingConnection(String, int, TcpSettings)}, with TLS. The connection is open once
   * the handshake is done and the server's certificate has been found to be for {@code host}.
   *
   * <p>Only TLS 1.3 can half-close, and not every server allows it: see {@link
   * TlsSettings#withIgnoreComplete}.
   */
  public static Flow<ByteString, ByteString, CompletionStage<OutgoingConnection>>
      outgoingConnectionWithTls(String host, int port, TlsSettings tls, TcpSettings settings) {
    return client(address(host, port, 1), settings, Checks.notNull(tls, "tls"));
  }

  private static InetSocketAddress address(String host, int port, int leastPort) {
    if (Checks.notNull(host, "host").isBlank()) {
      throw new IllegalArgumentException("host must not be blank");
    }
    return InetSocketAddress.createUnresolved(
        host, Checks.between(leastPort, 65_535, port, "port"));
  }

  private static Source<IncomingConnection, CompletionStage<ServerBinding>> server(
      InetSocketAddress address, TcpSettings settings, @Nullable TlsSettings tls) {
    return Source.fromGraph(
        new BindStage(address, Checks.notNull(settings, "settings").values, tls));
  }

  private static Flow<ByteString, ByteString, CompletionStage<OutgoingConnection>> client(
      InetSocketAddress address, TcpSettings settings, @Nullable TlsSettings tls) {
    Endpoint endpoint =
        new Endpoint(address, true, Checks.notNull(settings, "settings").values, tls);
    return Flow.fromGraph(new ConnectionStage(endpoint, () -> new Dialer(endpoint)));
  }

  /** The two ends of a client's connection. */
  public record OutgoingConnection(
      InetSocketAddress remoteAddress, InetSocketAddress localAddress) {}

  /** A port that is listened on. Any thread may call. */
  public static final class ServerBinding {
    private final InetSocketAddress localAddress;
    private final Runnable unbind;
    private final CompletableFuture<Done> unbound;

    ServerBinding(
        InetSocketAddress localAddress, Runnable unbind, CompletableFuture<Done> unbound) {
      this.localAddress = localAddress;
      this.unbind = unbind;
      this.unbound = unbound;
    }

    /** The address that the server listens on, with the port that was picked if you asked for 0. */
    public InetSocketAddress localAddress() {
      return localAddress;
    }

    /** Stops listening, and returns {@link #whenUnbound}. Open connections go on. */
    public CompletionStage<Done> unbind() {
      unbind.run();
      return whenUnbound();
    }

    /** Completes when the port is free again, for whatever reason. */
    public CompletionStage<Done> whenUnbound() {
      return unbound.copy();
    }

    @Override
    public String toString() {
      return "ServerBinding(" + Sockets.describe(localAddress) + ")";
    }
  }

  /**
   * A client that has connected. It can be run once, and is closed if that does not happen within
   * the {@link dev.weir.graph.SubscriptionTimeout} of the server's stream. Any thread may call.
   */
  public static final class IncomingConnection {
    private final AcceptedSocket socket;
    private final InetSocketAddress localAddress;

    IncomingConnection(AcceptedSocket socket) {
      this.socket = socket;
      this.localAddress = socket.channel.localAddress();
    }

    /** The address of the server's end. */
    public InetSocketAddress localAddress() {
      return localAddress;
    }

    /** The address of the client. */
    public InetSocketAddress remoteAddress() {
      return socket.endpoint.peer();
    }

    /** The connection: what goes in is sent to the client, and what the client sends comes out. */
    public Flow<ByteString, ByteString, NotUsed> flow() {
      return Flow.fromGraph(new ConnectionStage(socket.endpoint, socket::claim))
          .mapMaterializedValue(opened -> NotUsed.getInstance());
    }

    /** As {@link #handleWith(Graph, Materializer)}, on the shared materializer. */
    public <M> M handleWith(Graph<FlowShape<ByteString, ByteString>, M> handler) {
      return handleWith(handler, Materializer.shared());
    }

    /**
     * Runs {@code handler} on the client's bytes, sends what it emits, and returns its value. A
     * failure of the handler aborts the connection, and is logged.
     *
     * <p>On the default dispatcher, the thread that has read the bytes may run the handler itself.
     * It serves other sockets too, so the handler must not block; {@code handler.async()} keeps it
     * off that thread.
     */
    public <M> M handleWith(
        Graph<FlowShape<ByteString, ByteString>, M> handler, Materializer materializer) {
      Checks.notNull(handler, "handler");
      RunnableGraph<M> joined = flow().joinMat(handler, Keep.right());
      if (Checks.notNull(materializer, "materializer").dispatcher().equals(Dispatcher.shared())) {
        joined = joined.addAttributes(ActorAttributes.dispatcher(socket.turns));
      }
      return joined.run(materializer);
    }

    @Override
    public String toString() {
      return "IncomingConnection(" + socket.endpoint.peerName() + ")";
    }
  }
}

package dev.weir.net;

import java.net.InetSocketAddress;
import java.net.SocketOption;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The limits, timeouts and socket options of a server or a client. Immutable. */
public final class TcpSettings {
  /** Changed only before the settings that hold it are made. Times are in nanoseconds. */
  static final class Values {
    @Nullable Boolean halfClose;
    @Nullable InetSocketAddress localAddress;
    int backlog = 100;
    int maxConnections = 10_000;
    int smallPortion = 8 * 1024;
    int largePortion = 512 * 1024;
    long connectTimeout = Duration.ofSeconds(30).toNanos();
    long idleTimeout; // 0 for none.
    long halfCloseTimeout = Duration.ofMinutes(5).toNanos();
    long lingerTimeout = Duration.ofSeconds(30).toNanos();
    final Map<SocketOption<?>, Object> options = new LinkedHashMap<>();

    private Values copy() {
      Values copy = new Values();
      copy.halfClose = halfClose;
      copy.localAddress = localAddress;
      copy.backlog = backlog;
      copy.maxConnections = maxConnections;
      copy.smallPortion = smallPortion;
      copy.largePortion = largePortion;
      copy.connectTimeout = connectTimeout;
      copy.idleTimeout = idleTimeout;
      copy.halfCloseTimeout = halfCloseTimeout;
      copy.lingerTimeout = lingerTimeout;
      copy.options.putAll(options);
      return copy;
    }
  }

  final Values values;

  private TcpSettings(Values values) {
    this.values = values;
  }

  /** The defaults. */
  public static TcpSettings create() {
    return new TcpSettings(new Values());
  }

  private TcpSettings with(Consumer<Values> change) {
    Values copy = values.copy();
    change.accept(copy);
    return new TcpSettings(copy);
  }

  /**
   * Whether a connection goes on reading once its upstream has completed and all is written. By
   * default a client does and a server does not.
   */
  public TcpSettings withHalfClose(boolean halfClose) {
    return with(next -> next.halfClose = halfClose);
  }

  /** How many connections the operating system keeps waiting for a server. By default 100. */
  public TcpSettings withBacklog(int backlog) {
    return with(next -> next.backlog = Checks.between(1, Integer.MAX_VALUE, backlog, "backlog"));
  }

  /**
   * How many connections a server has open at once. Further ones wait in the backlog. By default
   * 10,000.
   */
  public TcpSettings withMaxConnections(int maxConnections) {
    Checks.between(1, Integer.MAX_VALUE, maxConnections, "maxConnections");
    return with(next -> next.maxConnections = maxConnections);
  }

  /**
   * How many bytes may wait in each direction before a connection stops reading, or stops asking
   * upstream: from 2 KiB to 16 MiB. By default that is 1 MiB, and 16 KiB while the buffers of all
   * connections together take a sixteenth of the heap. An idle connection holds no buffer.
   */
  public TcpSettings withBufferSize(int bytes) {
    int portion = Checks.between(1 << 11, 1 << 24, bytes, "bytes") / 2;
    return with(
        next -> {
          next.smallPortion = portion;
          next.largePortion = portion;
        });
  }

  /** How long a client may take to look up the host and connect. By default 30 seconds. */
  public TcpSettings withConnectTimeout(Duration timeout) {
    return with(next -> next.connectTimeout = Checks.timeout(timeout));
  }

  /**
   * Fails a connection with a {@link TcpIdleTimeoutException} when no byte has been read, emitted
   * or written for so long, be it from silence or from backpressure. By default there is no such
   * timeout.
   */
  public TcpSettings withIdleTimeout(Duration timeout) {
    return with(next -> next.idleTimeout = Checks.timeout(timeout));
  }

  /**
   * As {@link #withIdleTimeout}, but only once one side has finished writing, and not while bytes
   * wait for downstream. It ends a connection whose peer has gone. By default 5 minutes.
   */
  public TcpSettings withHalfCloseTimeout(Duration timeout) {
    return with(next -> next.halfCloseTimeout = Checks.timeout(timeout));
  }

  /**
   * How long the socket of a completed stream waits for the peer to close too, and drops what
   * arrives. Closing at once would answer those bytes with a reset, which can destroy the last ones
   * that were sent. By default 30 seconds.
   */
  public TcpSettings withLingerTimeout(Duration timeout) {
    return with(next -> next.lingerTimeout = Checks.timeout(timeout));
  }

  /** The address that a client connects from. By default the operating system picks one. */
  public TcpSettings withLocalAddress(InetSocketAddress address) {
    return with(next -> next.localAddress = Checks.notNull(address, "address"));
  }

  /**
   * Sets an option, such as {@link java.net.StandardSocketOptions#SO_KEEPALIVE}, on each connection
   * and, if it applies there, on a server's own socket. {@code TCP_NODELAY} is on by default.
   */
  public <T> TcpSettings withSocketOption(SocketOption<T> option, T value) {
    Checks.notNull(option, "option");
    return with(next -> next.options.put(option, Checks.notNull(value, "value")));
  }
}

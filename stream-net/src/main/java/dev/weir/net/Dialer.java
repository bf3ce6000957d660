package dev.weir.net;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.weir.stage.Materializer;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** One attempt to connect to a server. All but the look-up of the host runs on the event loop. */
final class Dialer implements SocketSource {
  private final EventLoop loop = Sockets.nextLoop();
  private final Endpoint endpoint;
  private @Nullable Future<?> deadline;
  private @Nullable SocketChannel connecting;
  private boolean done;

  Dialer(Endpoint endpoint) {
    this.endpoint = endpoint;
  }

  @Override
  public EventLoop loop() {
    return loop;
  }

  @Override
  public void open(Connection connection, Materializer materializer) {
    long timeout = endpoint.settings().connectTimeout;
    deadline = loop.schedule(() -> fail(connection, timedOut(timeout)), timeout, NANOSECONDS);
    CompletableFuture<InetSocketAddress> address =
        Sockets.resolve(endpoint.peer(), materializer.blockingDispatcher().onPlatformThreads());
    address.whenCompleteAsync(
        (resolved, failure) -> {
          if (failure != null) {
            fail(connection, failure);
          } else if (!done) {
            connect(connection, resolved);
          }
        },
        loop);
  }

  private static Exception timedOut(long timeout) {
    return new SocketTimeoutException(
        "no answer in %d ms, the limit of TcpSettings.withConnectTimeout"
            .formatted(NANOSECONDS.toMillis(timeout)));
  }

  private void connect(Connection connection, InetSocketAddress address) {
    try {
      SocketChannel channel = new NioSocketChannel();
      loop.register(channel); // Done at once, as this is the loop's thread.
      connecting = channel;
      Sockets.configure(channel, endpoint.settings());
      channel.config().setConnectTimeoutMillis(0);
      channel
          .connect(address, endpoint.settings().localAddress)
          .addListener(
              connected -> {
                if (!connected.isSuccess()) {
                  fail(connection, connected.cause());
                } else if (!done) {
                  connecting = null;
                  giveUp();
                  // Later, so that TLS does not hear twice that the socket has become active.
                  loop.execute(() -> connection.start(channel));
                }
              });
    } catch (Throwable failure) {
      fail(connection, failure);
    }
  }

  private void fail(Connection connection, Throwable failure) {
    if (!done) {
      giveUp();
      connection.abort(
          new StreamTcpException(
              "Cannot connect to " + endpoint.peerName(), Sockets.rootCause(failure)));
    }
  }

  @Override
  public void giveUp() {
    done = true;
    if (deadline != null) {
      deadline.cancel(false);
    }
    if (connecting != null) {
      connecting.close();
    }
  }
}

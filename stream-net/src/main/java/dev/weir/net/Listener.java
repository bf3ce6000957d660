package dev.weir.net;

import dev.weir.Loggers;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.ServerSocketChannel;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.lang.System.Logger.Level;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A server's own socket. It accepts one connection for each that is asked for, while fewer than the
 * limit are open; the others wait in the backlog. Everything here runs on its event loop.
 */
final class Listener extends ChannelInboundHandlerAdapter {
  /** The stage's side. These are called on the event loop. */
  interface Owner {
    void onBound(InetSocketAddress address);

    void onAccepted(SocketChannel channel);

    /** The last call. The port is free again. */
    void onClosed(@Nullable Throwable bindFailure);
  }

  private static final System.Logger LOG = Loggers.named("dev.weir.net");

  final EventLoop loop = Sockets.nextLoop();
  private final TcpSettings.Values settings;
  private final Owner owner;
  private @Nullable ServerSocketChannel channel;
  private int connections;
  private boolean wanted;
  private boolean paused;
  private boolean closed;

  Listener(TcpSettings.Values settings, Owner owner) {
    this.settings = settings;
    this.owner = owner;
  }

  void bind(InetSocketAddress address) {
    if (closed) {
      return;
    }
    try {
      Sockets.checkOptions(settings);
      ServerSocketChannel server = new NioServerSocketChannel();
      loop.register(server); // Done at once, as this is the loop's thread.
      channel = server;
      server.config().setBacklog(settings.backlog).setAutoRead(false);
      settings.options.entrySet().forEach(option -> Sockets.trySet(server, option));
      server.pipeline().addLast(this);
      server
          .bind(address)
          .addListener(
              bound -> {
                if (bound.isSuccess()) {
                  owner.onBound(server.localAddress());
                  acceptIfAllowed();
                } else {
                  close(bound.cause());
                }
              });
    } catch (Throwable failure) {
      close(failure);
    }
  }

  void requestOne() {
    wanted = true;
    acceptIfAllowed();
  }

  private void acceptIfAllowed() {
    if (wanted && !paused && connections < settings.maxConnections) {
      if (channel != null && channel.isActive()) {
        channel.read();
      }
    }
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    SocketChannel accepted = (SocketChannel) message;
    try {
      Sockets.configure(accepted, settings);
    } catch (RuntimeException failure) { // Some systems refuse options once the peer has reset.
      accepted.unsafe().closeForcibly();
      LOG.log(Level.DEBUG, "Dropped a connection whose socket could not be set up", failure);
      return;
    }
    wanted = false;
    connections++;
    Sockets.nextLoop().register(accepted);
    accepted.closeFuture().addListener(done -> loop.execute(this::onConnectionClosed));
    owner.onAccepted(accepted);
  }

  /** A read can come back empty, if the client has given up meanwhile. */
  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    loop.execute(this::acceptIfAllowed);
  }

  private void onConnectionClosed() {
    connections--;
    acceptIfAllowed();
  }

  /** Mostly the process is out of file descriptors, which passes as connections close. */
  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (paused) {
      return;
    }
    paused = true;
    context.channel().config().setAutoRead(true).setAutoRead(false); // Withdraws the read.
    Runnable resume =
        () -> {
          paused = false;
          acceptIfAllowed();
        };
    loop.schedule(resume, 1, TimeUnit.SECONDS);
    LOG.log(
        Level.WARNING,
        "Cannot accept on " + context.channel().localAddress() + ", trying again in 1 s: " + cause);
  }

  void close(@Nullable Throwable bindFailure) {
    if (closed) {
      return;
    }
    closed = true;
    if (channel != null) {
      channel.close();
    }
    // The JDK lets go of the port in the loop's next select, which comes before any timer.
    loop.schedule(() -> owner.onClosed(bindFailure), 1, TimeUnit.MILLISECONDS);
  }
}

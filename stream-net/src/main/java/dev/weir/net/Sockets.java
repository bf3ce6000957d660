package dev.weir.net;

import dev.weir.runtime.Dispatcher;
import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioChannelOption;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketOption;
import java.net.UnknownHostException;
import java.nio.channels.NetworkChannel;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;

/** The threads that serve all sockets, and what every socket is set to. */
final class Sockets {
  /** Daemon threads, each started by its first socket. */
  private static final EventLoopGroup LOOPS =
      new MultiThreadIoEventLoopGroup(
          Runtime.getRuntime().availableProcessors(),
          startingThreads(new DefaultThreadFactory("weir-net", true, Thread.NORM_PRIORITY, null)),
          NioIoHandler.newFactory());

  private Sockets() {}

  /** One of Weir's threads starts each, so that it inherits nothing from the first caller. */
  private static Executor startingThreads(ThreadFactory threads) {
    return loop ->
        Dispatcher.blocking().onPlatformThreads().dispatch(() -> threads.newThread(loop).start());
  }

  static EventLoop nextLoop() {
    return LOOPS.next();
  }

  /** Looks the host up anew, on a thread that may block. */
  static CompletableFuture<InetSocketAddress> resolve(
      InetSocketAddress address, Dispatcher blocking) {
    CompletableFuture<InetSocketAddress> result = new CompletableFuture<>();
    if (!address.isUnresolved()) {
      result.complete(address);
      return result;
    }
    Runnable lookUp =
        () -> {
          try {
            InetAddress host = InetAddress.getByName(address.getHostString());
            result.complete(new InetSocketAddress(host, address.getPort()));
          } catch (UnknownHostException | RuntimeException failure) {
            result.completeExceptionally(failure);
          }
        };
    try {
      blocking.dispatch(lookUp);
    } catch (RuntimeException refusal) {
      result.completeExceptionally(refusal);
    }
    return result;
  }

  /** What the JDK threw, without Netty's wrappers. */
  static Throwable rootCause(Throwable failure) {
    Throwable cause = failure.getCause();
    boolean wrapper = failure.getClass().getName().startsWith("io.netty.");
    return wrapper && cause != null ? rootCause(cause) : failure;
  }

  static String describe(InetSocketAddress address) {
    String host = address.getHostString();
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
  }

  static void configure(SocketChannel channel, TcpSettings.Values settings) {
    channel
        .config()
        .setAllowHalfClosure(true)
        .setAutoRead(false)
        .setAutoClose(false); // After a failed write, the peer's last words can still be read.
    for (var option : settings.options.entrySet()) {
      if (!trySet(channel, option)) {
        throw new UnsupportedOperationException("'" + option.getKey() + "' not supported");
      }
    }
  }

  /** Returns false if the option does not apply to this kind of socket. */
  static boolean trySet(Channel channel, Map.Entry<SocketOption<?>, Object> option) {
    return channel.config().setOption(NioChannelOption.of(keyOf(option)), option.getValue());
  }

  /** Throws now what setting the options would throw for each connection. */
  static void checkOptions(TcpSettings.Values settings) throws IOException {
    try (NetworkChannel trial = java.nio.channels.SocketChannel.open()) {
      for (var option : settings.options.entrySet()) {
        trial.setOption(keyOf(option), option.getValue());
      }
    }
  }

  @SuppressWarnings("unchecked") // withSocketOption takes only a value of the option's type.
  private static SocketOption<Object> keyOf(Map.Entry<SocketOption<?>, Object> option) {
    return (SocketOption<Object>) option.getKey();
  }
}

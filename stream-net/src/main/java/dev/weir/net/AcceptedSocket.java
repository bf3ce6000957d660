package dev.weir.net;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.weir.stage.Materializer;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.SocketChannel;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;

/** A socket that a server has accepted. It is closed unless a stream takes it in time. */
final class AcceptedSocket implements SocketSource {
  final SocketChannel channel;
  final Endpoint endpoint;
  final LoopTurns turns;
  private final Duration timeout;
  private final Future<?> deadline;
  private final AtomicBoolean claimed = new AtomicBoolean();
  private boolean started; // For the event loop only.

  AcceptedSocket(SocketChannel channel, Endpoint endpoint, Duration timeout) {
    this.channel = channel;
    this.endpoint = endpoint;
    this.timeout = timeout;
    turns = new LoopTurns(channel.eventLoop());
    deadline =
        channel.eventLoop().schedule(() -> channel.close(), Checks.nanos(timeout), NANOSECONDS);
  }

  /** For the one run of the connection's flow. Any thread may call. */
  AcceptedSocket claim() {
    if (claimed.getAndSet(true)) {
      throw new IllegalStateException(
          "The connection from " + endpoint.peerName() + " can be run only once");
    }
    return this;
  }

  @Override
  public EventLoop loop() {
    return channel.eventLoop();
  }

  @Override
  public void open(Connection connection, Materializer materializer) {
    deadline.cancel(false);
    if (channel.isOpen()) {
      started = true;
      connection.start(channel);
    } else {
      connection.abort(
          new StreamTcpException(
              "The connection from %s was closed, because nobody ran it within the %d ms of the subscription timeout"
                  .formatted(endpoint.peerName(), timeout.toMillis())));
    }
  }

  @Override
  public void wake(Runnable wake) {
    turns.wake(wake);
  }

  @Override
  public void giveUp() {
    if (!started) {
      deadline.cancel(false);
      channel.close();
    }
  }
}

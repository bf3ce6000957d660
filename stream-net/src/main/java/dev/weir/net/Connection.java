package dev.weir.net;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.weir.ByteString;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import io.netty.util.concurrent.Future;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The socket's side of a connection: it moves bytes between the socket and two queues, and works
 * out how the connection ended. All but {@link #noteActivity} runs on the socket's event loop.
 *
 * <p>Each direction ends by itself. The connection is over when all is written, the peer has been
 * told so, and no more input will come or is wanted; or at the first failure.
 */
final class Connection extends ChannelInboundHandlerAdapter {
  /** The stage's side. These are called on the event loop, in the order in which they happen. */
  interface Owner {
    void onOpen(InetSocketAddress local, InetSocketAddress remote);

    /** The peer has finished writing, and all of it is in the queue. */
    void onInputEnd();

    /** Nothing more can be written. Reading goes on, and then the connection ends with this. */
    void onWriteFailure(Throwable failure);

    /** The last call. */
    void onEnd(@Nullable Throwable failure);
  }

  /** Larger arrays do not stay in the processor's cache, and a collector treats them apart. */
  private static final int LARGEST_CHUNK = 64 * 1024;

  final ChunkQueue received;
  final ChunkQueue unsent;

  private final EventLoop loop;
  private final Endpoint endpoint;
  private final TcpSettings.Values settings;
  private final Owner owner;
  private final Runnable write = this::write;
  private final List<IdleTimer> timers = new ArrayList<>(0);

  @SuppressWarnings("NullAway.Init") // Set by start, before which nothing is open.
  private SocketChannel channel;

  private @Nullable SslHandler tls;
  private @Nullable Throwable writeFailure;
  private volatile long lastActivity;
  private boolean open;
  private boolean over;
  private boolean halfClosed;

  private boolean hasRoom = true;
  private boolean inputWanted = true;
  private boolean inputEnded;

  private boolean writing;
  private boolean upstreamCompleted;
  private boolean shuttingOutput;
  private boolean outputShut;

  Connection(
      EventLoop loop, Endpoint endpoint, Owner owner, Runnable onReadable, Runnable onWritable) {
    this.loop = loop;
    this.endpoint = endpoint;
    this.settings = endpoint.settings();
    this.owner = owner;
    Runnable resumeReading = this::resumeReading;
    received = new ChunkQueue(settings, () -> loop.execute(resumeReading), onReadable);
    unsent = new ChunkQueue(settings, onWritable, () -> loop.execute(write));
  }

  // Opening

  /** Takes over a socket that is connected. */
  void start(SocketChannel connected) {
    channel = connected;
    if (over) {
      reset();
      return;
    }
    channel.config().setRecvByteBufAllocator(new ReadSizes(received, settings.largePortion));
    channel.pipeline().addLast(this);
    TlsSettings secure = endpoint.tls();
    if (secure == null) {
      open();
    } else {
      try {
        tls = secure.newHandler(endpoint.peer(), endpoint.client());
      } catch (Throwable failure) {
        abort(new StreamTcpException("Cannot set up TLS with " + endpoint.peerName(), failure));
        return;
      }
      channel.pipeline().addFirst(tls);
    }
    channel.read();
  }

  private void onHandshake(SslHandler handler, TlsSettings secure) {
    try {
      secure.verifySession.apply(handler.engine().getSession());
    } catch (Throwable refusal) {
      abort(
          new StreamTcpException(
              "The TLS session with " + endpoint.peerName() + " was refused", refusal));
      return;
    }
    open();
  }

  private void open() {
    open = true;
    noteActivity();
    if (settings.idleTimeout > 0) {
      watch(settings.idleTimeout, () -> timeOut(settings.idleTimeout, "withIdleTimeout"));
    }
    owner.onOpen(channel.localAddress(), channel.remoteAddress());
    if (upstreamCompleted) {
      noteHalfClosed();
    }
    write();
  }

  // Reading

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    ByteBuf buffer = (ByteBuf) message;
    try {
      while (!over && inputWanted && buffer.isReadable()) {
        byte[] bytes = new byte[Math.min(buffer.readableBytes(), LARGEST_CHUNK)];
        buffer.readBytes(bytes);
        hasRoom = received.add(ByteString.fromArrayUnsafe(bytes));
      }
    } finally {
      buffer.release();
    }
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    noteActivity();
    if (hasRoom && !inputEnded) {
      context.read();
    }
  }

  private void resumeReading() {
    hasRoom = true;
    if (open && !inputEnded) {
      noteActivity();
      channel.read();
    }
  }

  /** Input is still read, and dropped: left unread, it would turn the close into a reset. */
  void cancelInput() {
    inputWanted = false;
    resumeReading();
    closeIfDone();
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    TlsSettings secure = endpoint.tls();
    if (event instanceof SslHandshakeCompletionEvent handshake && tls != null && secure != null) {
      if (!handshake.isSuccess()) {
        onBroken(handshake.cause());
      } else if (!open && !over) {
        onHandshake(tls, secure);
      }
    } else if (event instanceof SslCloseCompletionEvent closing && closing.isSuccess()) {
      onPeerFinished(true);
    } else if (event instanceof ChannelInputShutdownEvent) {
      onPeerFinished(tls == null);
    }
  }

  private void onPeerFinished(boolean properly) {
    if (inputEnded) {
      return;
    }
    inputEnded = true;
    if (over) {
      close();
    } else if (writeFailure != null) {
      abort(writeFailure);
    } else if (!open) {
      abort(new StreamTcpException(whatFailed() + ": the peer closed the connection"));
    } else if (!properly) {
      abort(
          new StreamTcpException(
              whatFailed() + ": it was cut off without TLS's closing message, close_notify"));
    } else {
      owner.onInputEnd();
      noteHalfClosed();
      closeIfDone();
    }
  }

  // Writing

  /** One write is under way at a time, and the next takes all that has gathered meanwhile. */
  private void write() {
    if (writing || over || writeFailure != null) {
      return;
    }
    List<ByteString> batch = new ArrayList<>();
    int size = unsent.drainTo(batch);
    if (size == 0) {
      closeIfDone();
      return;
    }
    writing = true;
    try {
      channel.writeAndFlush(gather(batch, size)).addListener(written -> onWritten(written, size));
    } catch (RuntimeException | OutOfMemoryError failure) { // Direct memory has its own limit.
      abort(new StreamTcpException(whatFailed(), failure));
    }
  }

  private ByteBuf gather(List<ByteString> batch, int size) {
    ByteBuf buffer = channel.alloc().ioBuffer(size);
    ByteBuffer view = buffer.internalNioBuffer(0, size);
    for (ByteString chunk : batch) {
      chunk.copyToBuffer(view);
    }
    return buffer.writerIndex(size);
  }

  private void onWritten(Future<?> written, int size) {
    writing = false;
    noteActivity();
    if (!written.isSuccess()) {
      onWriteFailure(written.cause());
      return;
    }
    unsent.release(size);
    if (unsent.waitIfEmpty()) {
      closeIfDone();
    } else {
      // Unlike a plain task, this lets the loop look at its other sockets first.
      loop.schedule(write, 0, NANOSECONDS);
    }
  }

  private void onWriteFailure(Throwable cause) {
    if (over || writeFailure != null) {
      return;
    }
    writeFailure =
        inputEnded && isBeforeTls13()
            ? new StreamTcpException(
                whatFailed() + ": the peer has closed, and TLS before 1.3 cannot write after that")
            : new StreamTcpException(whatFailed(), Sockets.rootCause(cause));
    if (inputEnded) {
      abort(writeFailure);
    } else {
      owner.onWriteFailure(writeFailure);
    }
  }

  void completeOutput() {
    upstreamCompleted = true;
    if (open && !over) {
      noteHalfClosed();
      closeIfDone();
    }
  }

  // Ending

  private boolean canHalfClose() {
    TlsSettings secure = endpoint.tls();
    return secure == null || !(secure.ignoreComplete || isBeforeTls13());
  }

  private boolean isBeforeTls13() {
    return tls != null && tls.engine().getSession().getProtocol().compareTo("TLSv1.3") < 0;
  }

  private void closeIfDone() {
    if (!open || over || !upstreamCompleted || writing || writeFailure != null) {
      return;
    }
    boolean readsOn = endpoint.halfClose() && inputWanted && !inputEnded;
    if (outputShut) {
      if (!readsOn) {
        end(null);
        linger();
      }
    } else if (!shuttingOutput && unsent.isEmpty() && (!readsOn || canHalfClose())) {
      shuttingOutput = true;
      if (tls == null) {
        shutOutput();
      } else {
        tls.closeOutbound().addListener(this::onCloseNotifyWritten);
      }
    }
  }

  private void onCloseNotifyWritten(Future<?> written) {
    // A peer that has said goodbye need not wait for the answer.
    if (written.isSuccess() || inputEnded) {
      shutOutput();
    } else {
      onWriteFailure(written.cause());
    }
  }

  private void shutOutput() {
    ChannelFuture shut = channel.shutdownOutput();
    shut.addListener(
        done -> {
          if (done.isSuccess() || inputEnded) {
            outputShut = true;
            closeIfDone();
          } else {
            onWriteFailure(done.cause());
          }
        });
  }

  private void linger() {
    if (inputEnded) {
      close();
      return;
    }
    Future<?> limit = loop.schedule(this::close, settings.lingerTimeout, NANOSECONDS);
    channel.closeFuture().addListener(closed -> limit.cancel(false));
    resumeReading();
  }

  private void noteHalfClosed() {
    if (!halfClosed) {
      halfClosed = true;
      watch(
          settings.halfCloseTimeout,
          () -> {
            if (received.isEmpty() || !inputWanted) {
              timeOut(settings.halfCloseTimeout, "withHalfCloseTimeout");
            }
          });
    }
  }

  /** Bytes have moved. The stage calls this too, as a slow reader can live long off the queue. */
  void noteActivity() {
    lastActivity = System.nanoTime();
  }

  private void watch(long timeout, Runnable onIdle) {
    timers.add(new IdleTimer(loop, timeout, () -> lastActivity, onIdle));
  }

  private void timeOut(long timeout, String setting) {
    abort(
        new TcpIdleTimeoutException(
            "No byte passed to or from %s for %d ms, the limit of TcpSettings.%s"
                .formatted(endpoint.peerName(), Duration.ofNanos(timeout).toMillis(), setting)));
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    onBroken(cause);
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    if (!over) {
      end(new StreamTcpException(whatFailed() + ": its socket was closed"));
    }
  }

  private void onBroken(Throwable cause) {
    if (over) {
      loop.execute(this::close);
      return;
    }
    end(new StreamTcpException(whatFailed(), Sockets.rootCause(cause)));
    // Later, because TLS has yet to write the alert that tells the peer why.
    loop.execute(open ? this::reset : this::close);
  }

  /** Ends the connection with a reset, so that the peer cannot take it for complete. */
  void abort(Throwable failure) {
    if (!over) {
      end(failure);
      if (channel != null) {
        reset();
      }
    }
  }

  private void end(@Nullable Throwable failure) {
    over = true;
    timers.forEach(IdleTimer::cancel);
    owner.onEnd(failure);
  }

  private void reset() {
    if (channel.isOpen()) {
      channel.config().setSoLinger(0);
      close();
    }
  }

  /** Goes past TLS, which would send a closing message. */
  private void close() {
    ChannelHandlerContext first = channel.pipeline().firstContext();
    if (first == null) {
      channel.close();
    } else {
      first.close();
    }
  }

  private String whatFailed() {
    return (open ? "The connection with " : "The TLS handshake with ")
        + endpoint.peerName()
        + " failed";
  }
}

package dev.weir.net;

import dev.weir.ByteString;
import dev.weir.NonFailureCancellation;
import dev.weir.function.Effect;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stage.AbruptStageTerminationException;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import dev.weir.stage.Materializer;
import dev.weir.stage.OutHandler;
import dev.weir.stage.StageReport;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The stream's side of a {@link Connection}. It runs until the last byte has been written. */
final class ConnectionLogic extends GraphStageLogic implements InHandler, OutHandler {
  final CompletableFuture<Tcp.OutgoingConnection> opened = new CompletableFuture<>();

  private final Inlet<ByteString> in;
  private final Outlet<ByteString> out;
  private final Endpoint endpoint;
  private final SocketSource socket;
  private final Connection connection;
  private final AsyncCallback<Effect> inStage = createAsyncCallback(Effect::apply);

  private boolean inputEnded;
  private boolean ended;
  private @Nullable Throwable failure;

  ConnectionLogic(FlowShape<ByteString, ByteString> shape, Endpoint endpoint, SocketSource socket) {
    super(shape);
    this.in = shape.in();
    this.out = shape.out();
    this.endpoint = endpoint;
    this.socket = socket;
    Effect deliver = this::deliver;
    Effect askUpstream = () -> tryPull(in);
    connection =
        new Connection(socket.loop(), endpoint, new Events(), waker(deliver), waker(askUpstream));
    setHandlers(in, out, this);
  }

  private Runnable waker(Effect effect) {
    Runnable invoke = () -> inStage.invoke(effect);
    return () -> socket.wake(invoke);
  }

  @Override
  public void preStart() {
    setKeepGoing(true);
    Materializer materializer = materializer();
    socket.loop().execute(() -> socket.open(connection, materializer));
  }

  @Override
  public void onPush() {
    ByteString chunk = grab(in);
    if (chunk.isEmpty() || connection.unsent.add(chunk)) {
      pull(in);
    }
  }

  @Override
  public void onUpstreamFinish() {
    socket.loop().execute(connection::completeOutput);
  }

  @Override
  public void onUpstreamFailure(Throwable cause) {
    failWith(cause);
  }

  @Override
  public void onPull() {
    deliver();
  }

  @Override
  public void onDownstreamFinish(Throwable cause) {
    if (cause instanceof NonFailureCancellation) {
      socket.loop().execute(connection::cancelInput);
      deliver();
    } else if (endpoint.client()) {
      cancelStage(cause);
    } else {
      failWith(cause);
    }
  }

  /** Passes on what has been read and, after that, how the connection ended. */
  private void deliver() {
    if (isAvailable(out)) {
      ByteString chunk = connection.received.poll();
      if (chunk != null) {
        connection.noteActivity();
        push(out, chunk);
      }
    }
    if (!(inputEnded || ended) || !(isClosed(out) || connection.received.isEmpty())) {
      return;
    }
    if (failure != null) {
      failWith(failure);
    } else if (ended) {
      completeStage();
    } else if (!isClosed(in)) {
      // Had upstream completed too, the end would wait for the last write, which may yet fail.
      complete(out);
    }
  }

  /**
   * A handler is joined to its connection in a circle, where no sink shows a failure. So a server
   * logs those of its handler, but not those that any client can cause by going away.
   */
  private void failWith(Throwable cause) {
    if (endpoint.client()) {
      failStage(cause);
      return;
    }
    if (cause != failure) {
      reportFailure(cause);
    }
    cancelStage(cause);
  }

  private void stopWriting(Throwable cause) {
    noteFailureOfSocket(cause);
    cancel(in, cause);
  }

  private void noteFailureOfSocket(Throwable cause) {
    failure = cause;
    if (!endpoint.client()) {
      markFailureSeen(cause); // It may also reach a sink inside the handler.
    }
  }

  @Override
  public void postStop() {
    Throwable cause =
        ended ? failure : stopCause().orElseGet(() -> new AbruptStageTerminationException(this));
    if (cause != null) {
      opened.completeExceptionally(cause);
      socket
          .loop()
          .execute(
              () -> {
                connection.abort(cause);
                socket.giveUp();
              });
    }
    connection.unsent.close().forEach(this::discard);
    connection.received.close().forEach(this::discard);
  }

  @Override
  public void report(StageReport report) {
    String peer = endpoint.peerName();
    if (!opened.isDone()) {
      report.waitsFor("a connection with " + peer);
    } else if (!connection.unsent.isEmpty()) {
      report.waitsFor(peer + " to read");
    } else if (isAvailable(out)) {
      report.waitsFor("bytes from " + peer);
    } else {
      report.mayBeWoken();
    }
  }

  /** Carries the event loop's calls into the stage. */
  private final class Events implements Connection.Owner {
    @Override
    public void onOpen(InetSocketAddress local, InetSocketAddress remote) {
      inStage.invoke(
          () -> {
            opened.complete(new Tcp.OutgoingConnection(remote, local));
            tryPull(in); // Not before, so that a failed attempt takes no element with it.
          });
    }

    @Override
    public void onInputEnd() {
      inStage.invoke(
          () -> {
            inputEnded = true;
            deliver();
          });
    }

    @Override
    public void onWriteFailure(Throwable cause) {
      inStage.invoke(() -> stopWriting(cause));
    }

    @Override
    public void onEnd(@Nullable Throwable cause) {
      inStage.invoke(
          () -> {
            ended = true;
            if (cause instanceof TcpIdleTimeoutException) {
              noteFailureOfSocket(cause);
              failWith(cause); // At once, as it may be downstream that has stalled.
              return;
            }
            if (cause != null) {
              stopWriting(cause);
            }
            deliver();
          });
    }
  }
}

package dev.weir.net;

import dev.weir.Done;
import dev.weir.Pair;
import dev.weir.function.Effect;
import dev.weir.graph.Attributes;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.graph.SubscriptionTimeout;
import dev.weir.net.Tcp.IncomingConnection;
import dev.weir.net.Tcp.ServerBinding;
import dev.weir.stage.AbruptStageTerminationException;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.GraphStageWithMaterializedValue;
import dev.weir.stage.OutHandler;
import dev.weir.stage.StageReport;
import io.netty.channel.socket.SocketChannel;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** The stream's side of a {@link Listener}. */
final class BindStage
    extends GraphStageWithMaterializedValue<
        SourceShape<IncomingConnection>, CompletionStage<ServerBinding>> {
  private final Outlet<IncomingConnection> out = Outlet.create("connections");
  private final SourceShape<IncomingConnection> shape = SourceShape.of(out);
  private final InetSocketAddress address;
  private final TcpSettings.Values settings;
  private final @Nullable TlsSettings tls;

  BindStage(InetSocketAddress address, TcpSettings.Values settings, @Nullable TlsSettings tls) {
    this.address = address;
    this.settings = settings;
    this.tls = tls;
  }

  @Override
  public SourceShape<IncomingConnection> shape() {
    return shape;
  }

  @Override
  public Pair<GraphStageLogic, CompletionStage<ServerBinding>> createLogicAndMaterializedValue(
      Attributes attributes) {
    Logic logic =
        new Logic(
            attributes
                .getAttribute(SubscriptionTimeout.class, SubscriptionTimeout.DEFAULT)
                .timeout());
    return Pair.create(logic, logic.binding);
  }

  @Override
  public String toString() {
    return "Tcp.bind";
  }

  private final class Logic extends GraphStageLogic implements OutHandler, Listener.Owner {
    private final CompletableFuture<ServerBinding> binding = new CompletableFuture<>();
    private final CompletableFuture<Done> unbound = new CompletableFuture<>();
    private final Listener listener = new Listener(settings, this);
    private final Duration subscriptionTimeout;

    /** Once it is bound, this has the port that was picked for 0. */
    private InetSocketAddress listeningAt = address;

    private final AsyncCallback<Effect> inStage = createAsyncCallback(Effect::apply);
    private final AsyncCallback<AcceptedSocket> accepted =
        createAsyncCallback(this::emitOrClose, Logic::close);
    private final AsyncCallback<Done> closed =
        createAsyncCallback(
            done -> {
              completeStage();
              unbound.complete(done);
            },
            unbound::complete);

    Logic(Duration subscriptionTimeout) {
      super(shape);
      this.subscriptionTimeout = subscriptionTimeout;
      setHandler(out, this);
    }

    @Override
    public void preStart() {
      setKeepGoing(true);
      Sockets.resolve(address, materializer().blockingDispatcher().onPlatformThreads())
          .whenCompleteAsync(
              (resolved, failure) -> {
                if (failure == null) {
                  listener.bind(resolved);
                } else {
                  listener.close(failure);
                }
              },
              listener.loop);
    }

    @Override
    public void onPull() {
      listener.loop.execute(listener::requestOne);
    }

    /** A bind that is under way is seen through, so that its outcome can be told. */
    @Override
    public void onDownstreamFinish(Throwable cause) {
      if (binding.isDone()) {
        unbind();
      }
    }

    private void unbind() {
      listener.loop.execute(() -> listener.close(null));
    }

    private void emitOrClose(AcceptedSocket socket) {
      if (isClosed(out)) {
        close(socket);
      } else {
        push(out, new IncomingConnection(socket));
      }
    }

    private static void close(AcceptedSocket socket) {
      socket.loop().execute(socket::giveUp);
    }

    @Override
    public void onBound(InetSocketAddress local) {
      inStage.invoke(
          () -> {
            listeningAt = local;
            binding.complete(new ServerBinding(local, this::unbind, unbound));
            if (isClosed(out)) {
              unbind();
            }
          });
    }

    @Override
    public void onAccepted(SocketChannel channel) {
      Endpoint endpoint = new Endpoint(channel.remoteAddress(), false, settings, tls);
      accepted.invoke(new AcceptedSocket(channel, endpoint, subscriptionTimeout));
    }

    @Override
    public void onClosed(@Nullable Throwable bindFailure) {
      if (bindFailure != null) {
        String what = "Cannot bind to " + Sockets.describe(address);
        inStage.invoke(
            () -> failStage(new StreamTcpException(what, Sockets.rootCause(bindFailure))));
      }
      closed.invoke(Done.getInstance());
    }

    @Override
    public void postStop() {
      if (!binding.isDone()) {
        binding.completeExceptionally(
            stopCause().orElseGet(() -> new AbruptStageTerminationException(this)));
      }
      unbind();
    }

    @Override
    public void report(StageReport report) {
      report.waitsFor("a connection to " + Sockets.describe(listeningAt));
    }
  }
}

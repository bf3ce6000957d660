package dev.weir.internal.operators.flow;

import dev.weir.AbruptStreamTerminationException;
import dev.weir.NeverMaterializedException;
import dev.weir.function.Function2;
import dev.weir.graph.Attributes;
import dev.weir.graph.ClosedShape;
import dev.weir.graph.Graph;
import dev.weir.graph.Inlet;
import dev.weir.graph.Shape;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.NodeGraph;
import dev.weir.internal.host.InPort;
import dev.weir.internal.host.LogicStage;
import dev.weir.internal.host.OutPort;
import dev.weir.internal.host.Passage;
import dev.weir.internal.host.SubPort;
import dev.weir.internal.operators.Deferral;
import dev.weir.internal.operators.killswitch.UnfedParts;
import dev.weir.internal.util.Futures;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import dev.weir.stage.StageReport;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * Feeds an inlet into a graph that is made while the stream runs. Once the graph has been asked
 * for, upstream's ending waits for it, and goes through it.
 */
abstract class DeferredLogic<T, M> extends GraphStageLogic implements InHandler {
  final CompletableFuture<M> value = new CompletableFuture<>();

  private final Inlet<T> in;
  private final Deferral deferral;
  private final Attributes attributes;
  private boolean asked;
  private @Nullable OutPort<T> feed;

  // What came from upstream before the graph could take it.
  private @Nullable T first;
  private @Nullable Throwable upstreamFailure;

  DeferredLogic(Shape shape, Inlet<T> in, Deferral deferral, Attributes attributes) {
    super(shape);
    this.in = in;
    this.deferral = deferral;
    this.attributes = attributes;
    setHandler(in, this);
  }

  /** Makes a sink of {@code graph}, with its materialized value. */
  abstract Node asSink(Node graph);

  /** Whether the value of a stage that failed without a graph has that failure, unwrapped. */
  abstract boolean showsBareCause();

  @Override
  public void preStart() {
    if (!deferral.lazy()) {
      ask();
    }
  }

  /** Asks upstream for the element that a lazy stage waits for. */
  final void pullFirst() {
    if (!asked) {
      pull(in);
    }
  }

  @Override
  public final void onPush() {
    first = grab(in);
    ask();
  }

  @Override
  public final void onUpstreamFinish() {
    if (asked) {
      passOnEnding();
    } else {
      completeStage();
    }
  }

  @Override
  public final void onUpstreamFailure(Throwable cause) {
    if (asked) {
      upstreamFailure = cause;
      passOnEnding();
    } else {
      failStage(cause);
    }
  }

  @Override
  public void report(StageReport report) {
    if (asked && feed == null) {
      report.waitsFor("the future of its graph");
    }
  }

  private void ask() {
    asked = true;
    setKeepGoing(true);
    try {
      CompletableFuture<Arrival> arrival = new CompletableFuture<>();
      CompletionStage<? extends Graph<?, ?>> future =
          deferral.factory().apply(materializer(), attributes);
      nonNull(future)
          .whenComplete(
              (graph, failure) ->
                  arrival.complete(
                      new Arrival(graph, failure == null ? null : Futures.unwrap(failure))));
      // A graph that is there already starts now, before any signal can overtake it.
      if (arrival.isDone()) {
        onArrival(arrival.join());
      } else {
        AsyncCallback<Arrival> callback = createAsyncCallback(this::onArrival, this::onLateArrival);
        arrival.thenAccept(callback::invoke);
      }
    } catch (Throwable failure) {
      failStage(failure);
    }
  }

  private record Arrival(@Nullable Graph<?, ?> graph, @Nullable Throwable failure) {}

  private <X> X nonNull(@Nullable X given) {
    if (given == null) {
      throw new NullPointerException(deferral.operator() + " needs a graph, but was given null");
    }
    return given;
  }

  private void onArrival(Arrival arrival) {
    if (arrival.failure() != null) {
      failStage(arrival.failure());
      return;
    }
    try {
      start(UnfedParts.inDeferred(Node.of(nonNull(arrival.graph())), attributes));
    } catch (Throwable failure) {
      failStage(failure);
    }
  }

  private void onLateArrival(Arrival arrival) {
    if (arrival.failure() != null) {
      reportFailure(arrival.failure());
    }
  }

  private void start(Node graph) {
    LogicStage stage = LogicStage.of(this);
    SubPort.Out<T> outlet = new SubPort.Out<>(stage, deferral.operator());
    new Feeding(stage.portOf(in), outlet.output).open();
    // If the run dropped this stage's value, the graph must know, so that it logs its failure.
    Function2<?, ?, ?> keep = stage.isValueKept() ? Combiners.RIGHT : Combiners.NONE;
    Node whole = new Linear(Node.of(outlet.source()), asSink(graph), keep);
    value.complete(
        subFusingMaterializer()
            .materialize(new NodeGraph<ClosedShape, M>(ClosedShape.getInstance(), whole)));
    feed = outlet.output;
    passOnEnding();
  }

  /** Completion waits behind the first element; a failure does not. */
  private void passOnEnding() {
    if (feed == null) {
      return;
    }
    if (upstreamFailure != null) {
      feed.fail(upstreamFailure);
      upstreamFailure = null;
      discardFirst();
    } else if (first == null && isClosed(in)) {
      feed.complete();
    }
    setKeepGoing(first != null);
  }

  private void discardFirst() {
    if (first != null) {
      discard(first);
      first = null;
    }
  }

  @Override
  public final void postStop() {
    discardFirst();
    if (upstreamFailure != null) {
      reportFailure(upstreamFailure);
    }
    if (!value.isDone()) {
      Throwable cause = stopCause().orElse(null);
      value.completeExceptionally(
          cause instanceof AbruptStreamTerminationException || (cause != null && showsBareCause())
              ? cause
              : new NeverMaterializedException(
                  "The stream ended before " + deferral.operator() + " could run its graph",
                  cause));
    }
  }

  private final class Feeding extends Passage<T> {
    Feeding(InPort<T> from, OutPort<T> to) {
      super(from, to);
    }

    @Override
    public void onPull() {
      if (first == null) {
        from.pull();
      } else {
        to.push(first);
        first = null;
        passOnEnding();
      }
    }

    @Override
    public void onUpstreamFinish() {
      DeferredLogic.this.onUpstreamFinish();
    }

    @Override
    public void onUpstreamFailure(Throwable cause) {
      DeferredLogic.this.onUpstreamFailure(cause);
    }

    @Override
    public void onDownstreamFinish(Throwable cause) {
      discardFirst();
      from.cancel(cause);
      setKeepGoing(false);
    }
  }
}

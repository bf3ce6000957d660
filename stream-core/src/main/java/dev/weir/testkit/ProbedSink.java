package dev.weir.testkit;

import dev.weir.NonFailureCancellation;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.Inlet;
import dev.weir.graph.SinkShape;
import dev.weir.internal.operators.SinkStage;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import java.util.function.Function;
import org.reactivestreams.Subscription;

/** The stage of a {@link TestSink}: the publisher of its probe. */
final class ProbedSink<T, M> extends SinkStage<T, M> {
  private final Function<TestSubscriber.Probe<T>, M> asValue;

  ProbedSink(Function<TestSubscriber.Probe<T>, M> asValue) {
    super("TestSink");
    this.asValue = asValue;
  }

  @Override
  public Pair<GraphStageLogic, M> createLogicAndMaterializedValue(Attributes attributes) {
    Logic<T> logic = new Logic<>(shape());
    logic.probe.onSubscribe(logic);
    return Pair.create(logic, asValue.apply(logic.probe));
  }

  static final class Logic<T> extends GraphStageLogic implements InHandler, Subscription {
    final AsyncCallback<Throwable> cancellation = createAsyncCallback(this::onCancel);
    private final TestSubscriber.Probe<T> probe = new TestSubscriber.Probe<>(this::materializer);
    private final AsyncCallback<Long> request = createAsyncCallback(this::onRequest);
    private final Inlet<T> in;
    private long demand;
    private boolean ended;

    Logic(SinkShape<T> shape) {
      super(shape);
      in = shape.in();
      setHandler(in, this);
    }

    @Override
    public void request(long n) {
      Arguments.positive(n, "n");
      request.invoke(n);
    }

    @Override
    public void cancel() {
      cancellation.invoke(NonFailureCancellation.NO_MORE_ELEMENTS_NEEDED);
    }

    private void onRequest(long n) {
      demand = demand + n < 0 ? Long.MAX_VALUE : demand + n;
      if (!hasBeenPulled(in)) {
        pull(in);
      }
    }

    private void onCancel(Throwable cause) {
      ended = true;
      cancelStage(cause);
    }

    @Override
    public void onPush() {
      probe.onNext(grab(in));
      if (--demand > 0) {
        pull(in);
      }
    }

    @Override
    public void onUpstreamFailure(Throwable cause) {
      failStage(cause);
    }

    @Override
    public void postStop() {
      if (!ended) {
        stopCause().ifPresentOrElse(probe::onError, probe::onComplete);
      }
    }
  }
}

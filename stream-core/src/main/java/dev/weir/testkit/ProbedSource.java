package dev.weir.testkit;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.internal.operators.SourceStage;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.OutHandler;
import java.util.Optional;
import java.util.function.Function;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/** The stage of a {@link TestSource}: the subscriber of its probe. */
final class ProbedSource<T, M> extends SourceStage<T, M> {
  private final Function<TestPublisher.Probe<T>, M> asValue;

  ProbedSource(Function<TestPublisher.Probe<T>, M> asValue) {
    super("TestSource");
    this.asValue = asValue;
  }

  @Override
  public Pair<GraphStageLogic, M> createLogicAndMaterializedValue(Attributes attributes) {
    Logic<T> logic = new Logic<>(shape());
    logic.probe.subscribe(logic);
    return Pair.create(logic, asValue.apply(logic.probe));
  }

  private static final class Logic<T> extends GraphStageLogic implements OutHandler, Subscriber<T> {
    final TestPublisher.Probe<T> probe = new TestPublisher.Probe<>(this::materializer);
    private final AsyncCallback<T> send = createAsyncCallback(this::onSend, this::discard);
    private final AsyncCallback<Optional<Throwable>> end = createAsyncCallback(this::onEnd);
    private final Outlet<T> out;
    private boolean ended;

    Logic(SourceShape<T> shape) {
      super(shape);
      out = shape.out();
      setHandler(out, this);
    }

    /** A subscription has no room for a cancellation's cause, so signals go to the probe itself. */
    @Override
    public void onSubscribe(Subscription unused) {}

    @Override
    public void onNext(T element) {
      send.invoke(element);
    }

    @Override
    public void onError(Throwable cause) {
      end.invoke(Optional.of(cause));
    }

    @Override
    public void onComplete() {
      end.invoke(Optional.empty());
    }

    private void onSend(T element) {
      push(out, element);
    }

    private void onEnd(Optional<Throwable> failure) {
      ended = true;
      failure.ifPresentOrElse(this::failStage, this::completeStage);
    }

    @Override
    public void onPull() {
      probe.signals.add(new TestSource.Request(1));
    }

    @Override
    public void postStop() {
      if (!ended) {
        probe.signals.add(new TestSource.Cancellation(stopCause().orElseThrow()));
      }
    }
  }
}

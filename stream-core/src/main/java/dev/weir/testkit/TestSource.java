package dev.weir.testkit;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.internal.operators.SourceStage;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.OutHandler;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.Optional;

/** A source that a test operates by hand. */
public final class TestSource {
  private TestSource() {}

  /** Emits nothing until its probe does. */
  public static <T> Source<T, Probe<T>> create() {
    return Source.fromGraph(new Stage<>());
  }

  /**
   * Sends signals, and checks what comes back. Expectations wait and fail as those of {@link
   * TestSink.Probe} do. For one thread at a time.
   */
  public static final class Probe<T> {
    private final Logic<T> logic;
    private boolean requested;

    private Probe(Logic<T> logic) {
      this.logic = logic;
    }

    /** Waits for demand, and returns how much there is: always 1, since stages pull one by one. */
    public long expectRequest() {
      if (!requested) {
        logic.signals.expect(Request.class, "a request", Signals.PATIENCE);
        requested = true;
      }
      return 1;
    }

    /** Waits for demand, and sends the element. If it crosses a cancellation, it is discarded. */
    public Probe<T> sendNext(T element) {
      Arguments.notNull(element, "element");
      expectRequest();
      requested = false;
      logic.send.invoke(element);
      return this;
    }

    public Probe<T> sendComplete() {
      logic.end.invoke(Optional.empty());
      return this;
    }

    public Probe<T> sendError(Throwable cause) {
      logic.end.invoke(Optional.of(Arguments.notNull(cause, "cause")));
      return this;
    }

    /** Neither a new request nor a cancellation arrives for this long. */
    public Probe<T> expectNoMessage(Duration duration) {
      logic.signals.expectNone(duration);
      return this;
    }

    /**
     * Waits for the cancellation, past any request, and returns its cause. An abrupt stop counts.
     */
    public Throwable expectCancellation() {
      Signal signal;
      do {
        signal = logic.signals.expect(Signal.class, "a cancellation", Signals.PATIENCE);
      } while (signal instanceof Request);
      return ((Cancellation) signal).cause();
    }

    public Probe<T> expectCancellationWithCause(Throwable expected) {
      Throwable cause = expectCancellation();
      if (!cause.equals(expected)) {
        throw Signals.unexpected("a cancellation caused by " + expected, new Cancellation(cause));
      }
      return this;
    }
  }

  private sealed interface Signal {}

  private record Request() implements Signal {
    @Override
    public String toString() {
      return "a request";
    }
  }

  private record Cancellation(Throwable cause) implements Signal, Signals.Caused {
    @Override
    public String toString() {
      return "a cancellation caused by " + cause;
    }
  }

  private static final class Stage<T> extends SourceStage<T, Probe<T>> {
    Stage() {
      super("TestSource");
    }

    @Override
    public Pair<GraphStageLogic, Probe<T>> createLogicAndMaterializedValue(Attributes attributes) {
      Logic<T> logic = new Logic<>(shape());
      return Pair.create(logic, new Probe<>(logic));
    }
  }

  private static final class Logic<T> extends GraphStageLogic implements OutHandler {
    final Signals<Signal> signals = new Signals<>(this);
    final AsyncCallback<T> send = createAsyncCallback(this::onSend, this::discard);
    final AsyncCallback<Optional<Throwable>> end = createAsyncCallback(this::onEnd);
    private final Outlet<T> out;
    private boolean ended;

    Logic(SourceShape<T> shape) {
      super(shape);
      out = shape.out();
      setHandler(out, this);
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
      signals.add(new Request());
    }

    @Override
    public void postStop() {
      if (!ended) {
        signals.add(new Cancellation(stopCause().orElseThrow()));
      }
    }
  }
}

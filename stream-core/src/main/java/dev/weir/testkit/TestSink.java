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
import dev.weir.stream.Sink;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A sink that a test operates by hand. */
public final class TestSink {
  private TestSink() {}

  /** Asks for nothing until its probe does. */
  public static <T> Sink<T, Probe<T>> create() {
    return Sink.fromGraph(new Stage<>());
  }

  /**
   * Makes demand, and checks what arrives. An expectation waits ten seconds unless it is given a
   * time, and throws an {@link AssertionError} if it is not met. In a {@link Simulation} it drives
   * the simulation, and waits in virtual time. For one thread at a time.
   */
  public static final class Probe<T> {
    private final Logic<T> logic;

    private Probe(Logic<T> logic) {
      this.logic = logic;
    }

    /** Asks for {@code n} more elements. */
    public Probe<T> request(long n) {
      Arguments.positive(n, "n");
      logic.request.invoke(n);
      return this;
    }

    /** Cancels, because no more elements are needed. */
    public Probe<T> cancel() {
      return cancel(NonFailureCancellation.NO_MORE_ELEMENTS_NEEDED);
    }

    public Probe<T> cancel(Throwable cause) {
      logic.cancel.invoke(Arguments.notNull(cause, "cause"));
      return this;
    }

    /** The next element, whatever it is. */
    public T expectNext() {
      return next("an element", Signals.PATIENCE);
    }

    public Probe<T> expectNext(T expected) {
      return expectNextWithin(Signals.PATIENCE, expected);
    }

    /** These elements, in order. */
    @SafeVarargs
    public final Probe<T> expectNext(T first, T second, T... more) {
      expectNext(first).expectNext(second);
      for (T expected : more) {
        expectNext(expected);
      }
      return this;
    }

    /** This element, within {@code timeout}. */
    public Probe<T> expectNextWithin(Duration timeout, T expected) {
      T element = next("element " + expected, timeout);
      if (!element.equals(expected)) {
        throw Signals.unexpected("element " + expected, new Next(element));
      }
      return this;
    }

    /** The next {@code n} elements, whatever they are. */
    public List<T> expectNextN(long n) {
      List<T> elements = new ArrayList<>();
      while (elements.size() < n) {
        elements.add(next("element " + (elements.size() + 1) + " of " + n, Signals.PATIENCE));
      }
      return elements;
    }

    /** These elements, in order. */
    public Probe<T> expectNextN(List<? extends T> expected) {
      expected.forEach(this::expectNext);
      return this;
    }

    /** Asks for one element, and returns it. */
    public T requestNext() {
      return request(1).expectNext();
    }

    /** Asks for one element, which must be this one. */
    public Probe<T> requestNext(T expected) {
      return request(1).expectNext(expected);
    }

    /** Nothing arrives for this long. */
    public Probe<T> expectNoMessage(Duration duration) {
      logic.signals.expectNone(duration);
      return this;
    }

    public Probe<T> expectComplete() {
      logic.signals.expect(Complete.class, "completion", Signals.PATIENCE);
      return this;
    }

    /** The failure, whatever it is. An abrupt stop counts as one. */
    public Throwable expectError() {
      return logic.signals.expect(Failure.class, "a failure", Signals.PATIENCE).cause();
    }

    public Probe<T> expectError(Throwable expected) {
      String wanted = "failure " + expected;
      Failure failure = logic.signals.expect(Failure.class, wanted, Signals.PATIENCE);
      if (!failure.cause().equals(expected)) {
        throw Signals.unexpected(wanted, failure);
      }
      return this;
    }

    @SuppressWarnings("unchecked") // Only elements of the inlet are ever wrapped.
    private T next(String expected, Duration timeout) {
      return (T) logic.signals.expect(Next.class, expected, timeout).element();
    }
  }

  private sealed interface Signal {}

  private record Next(Object element) implements Signal {
    @Override
    public String toString() {
      return "element " + element;
    }
  }

  private record Complete() implements Signal {
    @Override
    public String toString() {
      return "completion";
    }
  }

  private record Failure(Throwable cause) implements Signal, Signals.Caused {
    @Override
    public String toString() {
      return "failure " + cause;
    }
  }

  private static final class Stage<T> extends SinkStage<T, Probe<T>> {
    Stage() {
      super("TestSink");
    }

    @Override
    public Pair<GraphStageLogic, Probe<T>> createLogicAndMaterializedValue(Attributes attributes) {
      Logic<T> logic = new Logic<>(shape());
      return Pair.create(logic, new Probe<>(logic));
    }
  }

  private static final class Logic<T> extends GraphStageLogic implements InHandler {
    final Signals<Signal> signals = new Signals<>(this);
    final AsyncCallback<Long> request = createAsyncCallback(this::onRequest);
    final AsyncCallback<Throwable> cancel = createAsyncCallback(this::onCancel);
    private final Inlet<T> in;
    private long demand;
    private boolean ended;

    Logic(SinkShape<T> shape) {
      super(shape);
      in = shape.in();
      setHandler(in, this);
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
      signals.add(new Next(grab(in)));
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
        signals.add(stopCause().<Signal>map(Failure::new).orElseGet(Complete::new));
      }
    }
  }
}

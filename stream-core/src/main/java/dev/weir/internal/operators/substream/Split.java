package dev.weir.internal.operators.substream;

import dev.weir.function.Predicate;
import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Supervision;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.OutHandler;
import org.jspecify.annotations.Nullable;

/** Consecutive substreams, cut before or after each element that satisfies a predicate. */
public final class Split<T> extends Splitter<T> {
  /** Substreams that have had all their input would otherwise pile up behind a slow consumer. */
  private static final int DEFAULT_PARALLELISM = 1024;

  private final Predicate<? super T> isCut;
  private final boolean after;

  private Split(String operator, Predicate<? super T> isCut, boolean after) {
    super(operator);
    this.isCut = Arguments.notNull(isCut, "predicate");
    this.after = after;
  }

  public static <T> Split<T> when(Predicate<? super T> isFirst) {
    return new Split<>("splitWhen", isFirst, false);
  }

  public static <T> Split<T> after(Predicate<? super T> isLast) {
    return new Split<>("splitAfter", isLast, true);
  }

  @Override
  Object function() {
    return isCut;
  }

  @Override
  int defaultParallelism() {
    return DEFAULT_PARALLELISM;
  }

  @Override
  <O> GraphStageLogic createLogic(
      FlowShape<T, O> shape, Attributes attributes, Node each, Joiner.Factory<O> joining) {
    return new Logic<>(shape, attributes, each, joining);
  }

  private final class Logic<O> extends SplittingLogic<T, O> {
    /** Null between substreams. One that has cancelled stays here until the next cut. */
    private @Nullable SubSourceOutlet<T> current;

    private boolean waitingIsLast;

    Logic(FlowShape<T, O> shape, Attributes attributes, Node each, Joiner.Factory<O> joining) {
      super(shape, attributes, each, joining);
    }

    @Override
    public void onPush() {
      T element = grab(in);
      boolean cut;
      try {
        cut = isCut.test(element);
      } catch (Throwable failure) {
        supervise(failure, element);
        return;
      }
      if (cut && !after) {
        endSubstream();
      }
      waiting = element;
      waitingIsLast = cut && after;
      advance();
    }

    @Override
    void advance() {
      if (waiting != null && !handOver(waiting)) {
        return;
      }
      if (isClosed(in)) {
        endSubstream();
        completeIfNothingRuns();
      } else if (current == null ? joiner.hasRoom() : current.isAvailable() || current.isClosed()) {
        pullUnlessPulled();
      }
    }

    /** False if the element has to wait. */
    private boolean handOver(T element) {
      if (current == null) {
        if (joiner.hasRoom()) {
          current = openSubstream(new Handler());
        }
        return false;
      }
      if (current.isClosed()) {
        discardWaiting();
      } else if (current.isAvailable()) {
        waiting = null;
        current.push(element);
      } else {
        return false;
      }
      if (waitingIsLast) {
        endSubstream();
      }
      return true;
    }

    private void endSubstream() {
      if (current != null) {
        current.complete();
        current = null;
      }
    }

    private final class Handler implements OutHandler {
      @Override
      public void onPull() {
        advance();
      }

      @Override
      public void onDownstreamFinish(Throwable cause) {
        // Only the inlet is closed: what the substreams still have to emit must get out.
        if (Supervision.decide(attributes, cause) == Supervision.Directive.STOP) {
          cancel(in, cause);
        }
        advance();
      }
    }
  }
}

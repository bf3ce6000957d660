package dev.weir.internal.operators.substream;

import dev.weir.NonFailureCancellation;
import dev.weir.function.Predicate;
import dev.weir.graph.Supervision;
import dev.weir.internal.materialize.InnerStreams;
import dev.weir.internal.step.Output;
import dev.weir.internal.step.Step;
import dev.weir.internal.util.Arguments;
import org.jspecify.annotations.Nullable;

/** Consecutive substreams, cut before or after each element that satisfies a predicate. */
public final class Split<T, O> extends Splitting<T, O> {
  /** The operator as it was declared. */
  public record AtCuts(Predicate<?> function, boolean after) implements Splitter {
    /** Substreams that have had all their input would otherwise pile up behind a slow consumer. */
    private static final int DEFAULT_PARALLELISM = 1024;

    public AtCuts {
      Arguments.notNull(function, "predicate");
    }

    @Override
    public String operator() {
      return after ? "splitAfter" : "splitWhen";
    }

    @Override
    public int defaultParallelism() {
      return DEFAULT_PARALLELISM;
    }

    @Override
    @SuppressWarnings("unchecked") // The DSL's signatures have checked the element type.
    public Step<Object, Object> createStep(Destination destination) {
      return new Split<>((Predicate<Object>) function, after, destination);
    }
  }

  private final Predicate<? super T> isCut;
  private final boolean after;

  /** Null between substreams. One that has cancelled stays here until the next cut. */
  private @Nullable Output<T> current;

  private boolean waitingIsLast;

  /** The failure of a substream that has cut upstream off. It follows what they all still emit. */
  private @Nullable Throwable failureDue;

  Split(Predicate<? super T> isCut, boolean after, Splitter.Destination destination) {
    super(destination);
    this.isCut = isCut;
    this.after = after;
  }

  @Override
  protected void onStart() {
    inner = new InnerStreams(this, isCut, false, true);
  }

  @Override
  public boolean accept(T element) {
    boolean cut;
    try {
      cut = isCut.test(element);
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    Output<T> output = current;
    if (!cut && output != null && output.isWanted()) {
      return output.exit.push(element) || update();
    }
    if (cut && !after) {
      endSubstream();
    }
    waiting = element;
    waitingIsLast = cut && after;
    return update();
  }

  @Override
  boolean update() {
    if (waiting != null && (hasEnded() || !handOver(waiting))) {
      return readAhead(false);
    }
    if (upstreamDone) {
      endSubstream();
      if (failureDue != null && running == 0) {
        return end(failureDue);
      }
    }
    return readIf(current == null ? hasRoom() : current.isWanted() || current.isClosed());
  }

  /** False if the element has to wait. */
  private boolean handOver(T element) {
    Output<T> output = current;
    if (output == null) {
      if (hasRoom()) {
        current = new Output<>(this, Output.INNER);
        open(current);
      }
      return false;
    }
    if (!output.isClosed() && !output.isWanted()) {
      return false;
    }
    waiting = null;
    if (waitingIsLast) {
      current = null;
    }
    if (output.isClosed()) {
      discard(element);
    } else {
      output.exit.push(element);
    }
    if (output != current) {
      output.end(null);
    }
    return true;
  }

  private void endSubstream() {
    if (current != null) {
      current.end(null);
      current = null;
    }
  }

  /** Only upstream is cancelled: what the substreams still have to emit must get out. */
  @Override
  protected void onCancel(Output<?> output, Throwable cause) {
    if (Supervision.decide(attributes(), cause) == Supervision.Directive.STOP) {
      failureDue = cause instanceof NonFailureCancellation ? null : cause;
      cancelUpstream(cause);
    }
    onChange();
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (failureDue != null && failureDue != cause) {
      reportFailure(failureDue);
    }
    super.onStop(cause);
  }
}

package dev.weir.internal.operators.async;

import dev.weir.function.Function;
import dev.weir.internal.operators.async.ParallelWork.Cell;
import dev.weir.internal.operators.async.ParallelWork.Failed;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.StepReport;
import org.jspecify.annotations.Nullable;

/**
 * Passes on a function of each element, which several threads compute. It holds throughout, and
 * reads ahead from the first demand on. A failure keeps its place among the results.
 */
public final class MapParallel<I, O> extends Step<I, O> {
  private final int parallelism;
  private final Function<? super I, ? extends O> function;

  /** Made with the first element. */
  private @Nullable ParallelWork<I, O> work;

  /** The elements that were taken, and whose results are not out yet. */
  private int open;

  private boolean upstreamDone;
  private @Nullable Throwable upstreamFailure;

  public MapParallel(int parallelism, Function<? super I, ? extends O> function) {
    this.parallelism = parallelism;
    this.function = function;
    holding = true;
  }

  @Override
  public boolean accept(I element) {
    if (hasEnded()) {
      discard(element);
      return false;
    }
    if (work == null) {
      work =
          new ParallelWork<>(
              island, waker(), attributes(), this::reportLateFailure, parallelism, this::apply);
    }
    open++;
    try {
      work.add(element);
    } catch (Throwable refusal) {
      return fail(refusal);
    }
    return update();
  }

  /** Any thread may call. */
  private O apply(I element) throws Exception {
    return notNull(function.apply(element));
  }

  /** Any thread may call, once this step has stopped. */
  private void reportLateFailure(Throwable failure) {
    if (ownFailure() == null) {
      reportFailure(failure);
    } else if (failure != ownFailure()) {
      island.run.failures.handled("One more call of " + describe() + " failed", failure);
    }
  }

  @Override
  protected void onWake() {
    if (work != null) {
      work.woken();
      nextResult();
      update();
    }
  }

  @Override
  @SuppressWarnings("unchecked") // What is no failure is a result of the function.
  protected boolean onPull() {
    for (Cell<I> cell = nextResult(); cell != null; cell = nextResult()) {
      O result = (O) notNull(cell.get());
      remove(cell);
      if (!next.accept(result)) {
        nextResult();
        break;
      }
      if (!spend()) {
        break;
      }
    }
    return update();
  }

  /** Supervises the failures at the head, which need no demand, and returns what follows them. */
  private @Nullable Cell<I> nextResult() {
    while (work != null && !hasEnded()) {
      Cell<I> cell = work.peekFinished();
      if (cell == null || !(cell.get() instanceof Failed failed)) {
        return cell;
      }
      I element = cell.element();
      remove(cell);
      supervise(failed.cause(), element);
    }
    return null;
  }

  private void remove(Cell<I> cell) {
    open--;
    notNull(work).remove(cell);
  }

  private boolean update() {
    if (upstreamDone && open == 0) {
      end(upstreamFailure);
    }
    return readAhead(!upstreamDone && open < capacity());
  }

  private int capacity() {
    return work == null ? parallelism : work.capacity();
  }

  @Override
  protected void onUpstreamFinish() {
    upstreamDone = true;
    update();
  }

  @Override
  protected void onUpstreamFailure(Throwable cause) {
    if (cause == island.urgentFailure) {
      end(cause);
    } else {
      upstreamFailure = cause;
      onUpstreamFinish();
    }
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    ParallelWork<I, O> stopping = work;
    work = null;
    if (stopping != null) {
      stopping.stop();
    }
    if (upstreamFailure != null && upstreamFailure != cause) {
      reportFailure(upstreamFailure);
    }
  }

  @Override
  protected void report(StepReport report) {
    ParallelWork<I, O> current = work;
    report.buffer(open, Math.max(open, current == null ? parallelism : current.capacity()));
    report.holdsBack(upstreamFailure);
    if (open > 0 && current != null && current.peekFinished() == null) {
      report.waitsFor("its function, on another thread");
    }
  }

  @Override
  protected boolean gainsFromCopy() {
    return false;
  }
}

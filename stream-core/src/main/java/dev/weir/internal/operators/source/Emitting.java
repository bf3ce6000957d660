package dev.weir.internal.operators.source;

import dev.weir.Emitter;
import dev.weir.function.Procedure;
import dev.weir.graph.Attributes.InputBuffer;
import dev.weir.internal.step.Drainable;
import dev.weir.internal.step.SourceStep;
import dev.weir.internal.step.StepReport;
import dev.weir.internal.util.Interruptible;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Emits what a user's loop gives, which it starts on the first demand. */
public final class Emitting<T> extends SourceStep<T> implements Drainable {
  private static final InputBuffer DEFAULT_BUFFER = new InputBuffer(16, 16);

  private final Procedure<? super Emitter<T>> body;
  private @Nullable EmitLoop<T> loop;
  private boolean toldToEnd;
  private boolean returned;
  private @Nullable Throwable failure;

  /** When this step last found the buffer empty. */
  private long emptySince;

  public Emitting(Procedure<? super Emitter<T>> body) {
    this.body = body;
  }

  @Override
  protected boolean onPull() {
    if (loop == null) {
      int capacity = attributes().getAttribute(InputBuffer.class, DEFAULT_BUFFER).max();
      loop = new EmitLoop<>(island, waker(), attributes(), capacity);
      emptySince = now();
      try {
        loop.start(body, this::onReturn);
      } catch (Throwable refusal) {
        return fail(refusal);
      }
      island.blockingCalls++;
    }
    T element;
    do {
      element = loop.poll();
    } while (element != null && next.accept(element) && spend());
    if (element == null) {
      emptySince = now();
    }
    endIfDrained();
    return false;
  }

  private void onReturn(@Nullable Throwable thrown) {
    island.blockingCalls--;
    returned = true;
    boolean askedFor = thrown != null && toldToEnd && Interruptible.isReaction(thrown);
    if (askedFor) {
      // These come from closing a resource of the loop.
      for (Throwable suppressed : notNull(thrown).getSuppressed()) {
        reportFailure(suppressed);
      }
    } else if (thrown != null && hasEnded()) {
      reportFailure(thrown);
    } else if (thrown != null) {
      notePlace(thrown);
      failure = thrown;
    }
    endIfDrained();
  }

  private void endIfDrained() {
    if (returned && notNull(loop).size() == 0) {
      end(failure);
    }
  }

  @Override
  public void drain() {
    toldToEnd = true;
    if (loop == null) {
      complete();
    } else {
      loop.refuseMore();
    }
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    toldToEnd = true;
    if (loop != null) {
      loop.refuseMore();
      loop.discardBuffer();
    }
    if (failure != null && failure != cause) {
      reportFailure(failure);
    }
  }

  @Override
  protected void report(StepReport report) {
    EmitLoop<T> started = loop;
    if (started == null) {
      return;
    }
    int size = started.size();
    report.buffer(size, started.capacity);
    report.holdsBack(failure);
    if (size == 0 && !returned) {
      report.waitsFor("its loop");
      report.oldestCall(Duration.ofNanos(now() - emptySince), started::stack);
    }
  }

  @Override
  protected boolean gainsFromCopy() {
    return false;
  }
}

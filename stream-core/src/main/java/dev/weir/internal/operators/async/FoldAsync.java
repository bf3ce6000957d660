package dev.weir.internal.operators.async;

import dev.weir.function.Function2;
import dev.weir.graph.Attributes;
import dev.weir.internal.engine.StageLeaf;
import dev.weir.internal.operators.FlowStage;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Futures;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.StageReport;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Folds elements with a function that returns a future. Emits the last result, or every one. */
public final class FoldAsync<I, O> extends FlowStage<I, O> implements StageLeaf.TakesFunction {
  private final boolean emitsEach;
  private final O zero;
  private final Function2<? super O, ? super I, ? extends CompletionStage<? extends O>> function;

  public FoldAsync(
      boolean emitsEach,
      O zero,
      Function2<? super O, ? super I, ? extends CompletionStage<? extends O>> function) {
    super(emitsEach ? "scanAsync" : "foldAsync");
    this.emitsEach = emitsEach;
    this.zero = Arguments.notNull(zero, "zero");
    this.function = Arguments.notNull(function, "function");
  }

  @Override
  public Object function() {
    return function;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic(attributes);
  }

  private final class Logic extends AwaitingLogic<I, O> {
    private O current = zero;
    private boolean zeroOwed = emitsEach;
    private boolean waiting;

    Logic(Attributes attributes) {
      super(FoldAsync.this, attributes);
    }

    @Override
    public void report(StageReport report) {
      if (waiting) {
        report.waitsFor("a pending future");
      }
    }

    @Override
    public void onPush() {
      I element = grab(in);
      try {
        CompletionStage<? extends O> future = notNull(function.apply(current, element));
        CompletableFuture<? extends O> done = ifDone(future);
        if (done == null) {
          await(future, new Call<>(element));
          waiting = true;
        } else {
          update(done.join());
        }
      } catch (Throwable failure) {
        supervise(Futures.unwrap(failure), element);
      }
      advance();
    }

    @Override
    void onSettled(Call<I, O> call) {
      waiting = false;
      if (call.failure == null) {
        try {
          update(call.result);
        } catch (NullPointerException noResult) {
          supervise(noResult, call.element);
        }
      }
    }

    /** An element is pulled only on demand, so there is room for its result. */
    private void update(@Nullable O result) {
      current = notNull(result);
      if (emitsEach) {
        push(out, current);
      }
    }

    @Override
    void advance() {
      if (zeroOwed && isAvailable(out)) {
        zeroOwed = false;
        push(out, zero);
      }
      if (waiting || zeroOwed || isClosed(out)) {
        return;
      }
      if (isClosed(in)) {
        if (!emitsEach) {
          emit(out, current);
        }
        completeStage();
      } else if (isAvailable(out)) {
        pullIfIdle();
      }
    }

    @Override
    protected void onRestart() {
      current = zero;
    }
  }
}

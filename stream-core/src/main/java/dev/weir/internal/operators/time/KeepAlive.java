package dev.weir.internal.operators.time;

import dev.weir.function.Creator;
import dev.weir.graph.Attributes;
import dev.weir.internal.engine.StageLeaf;
import dev.weir.internal.operators.FlowStage;
import dev.weir.stage.GraphStageLogic;
import java.time.Duration;

/** Makes up an element whenever none has passed for a time. */
public final class KeepAlive<T> extends FlowStage<T, T> implements StageLeaf.TakesFunction {
  private final Duration maxIdle;
  private final Creator<? extends T> injected;

  public KeepAlive(Duration maxIdle, Creator<? extends T> injected) {
    super("keepAlive");
    this.maxIdle = maxIdle;
    this.injected = injected;
  }

  @Override
  public Object function() {
    return injected;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new PassingLogic<T>(this, attributes, maxIdle) {
      private boolean overdue;

      /** Reads one ahead, so that it makes nothing up when only downstream was slow. */
      @Override
      public void preStart() {
        super.preStart();
        pull(in);
      }

      @Override
      public void onPush() {
        advance();
      }

      @Override
      public void onPull() {
        advance();
      }

      @Override
      public void onUpstreamFinish() {
        if (!isAvailable(in)) {
          completeStage();
        }
      }

      @Override
      void onDeadline() {
        overdue = true;
        advance();
      }

      private void advance() {
        if (!isAvailable(out) || !(overdue || isAvailable(in))) {
          return;
        }
        overdue = false;
        renewDeadline();
        if (!isAvailable(in)) {
          inject();
          return;
        }
        push(out, grab(in));
        if (isClosed(in)) {
          completeStage();
        } else {
          pull(in);
        }
      }

      private void inject() {
        try {
          push(out, notNull(injected.create()));
        } catch (Throwable failure) {
          supervise(failure, null);
        }
      }
    };
  }
}

package dev.weir.internal.operators.time;

import dev.weir.BackpressureTimeoutException;
import dev.weir.CompletionTimeoutException;
import dev.weir.InitialTimeoutException;
import dev.weir.StreamIdleTimeoutException;
import dev.weir.StreamTimeoutException;
import dev.weir.graph.Attributes;
import dev.weir.internal.operators.FlowStage;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.StageReport;
import java.time.Duration;

/** Fails a stream in which something does not happen in time. */
public final class Timeout<T> extends FlowStage<T, T> {
  /** What has to happen. */
  public enum Kind {
    INITIAL("initialTimeout"),
    COMPLETION("completionTimeout"),
    IDLE("idleTimeout"),
    BACKPRESSURE("backpressureTimeout");

    private final String operator;

    Kind(String operator) {
      this.operator = operator;
    }
  }

  private final Kind kind;
  private final Duration timeout;

  public Timeout(Kind kind, Duration timeout) {
    super(kind.operator);
    Arguments.positive(timeout, "timeout");
    this.kind = kind;
    this.timeout = timeout;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new PassingLogic<T>(this, attributes, timeout) {
      @Override
      public void onPush() {
        if (kind == Kind.INITIAL) {
          clearDeadline();
        } else if (kind != Kind.COMPLETION) {
          renewDeadline();
        }
        super.onPush();
      }

      @Override
      public void onPull() {
        if (kind == Kind.BACKPRESSURE) {
          clearDeadline();
        }
        super.onPull();
      }

      /** The timer moves no element. */
      @Override
      public void report(StageReport report) {}

      @Override
      void onDeadline() {
        failStage(failure());
      }
    };
  }

  private StreamTimeoutException failure() {
    return switch (kind) {
      case INITIAL -> new InitialTimeoutException("No first element came within " + timeout);
      case COMPLETION ->
          new CompletionTimeoutException("The stream did not complete within " + timeout);
      case IDLE -> new StreamIdleTimeoutException("No element passed for " + timeout);
      case BACKPRESSURE ->
          new BackpressureTimeoutException("Downstream asked for nothing for " + timeout);
    };
  }
}

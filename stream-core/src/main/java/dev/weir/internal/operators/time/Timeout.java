package dev.weir.internal.operators.time;

import dev.weir.BackpressureTimeoutException;
import dev.weir.CompletionTimeoutException;
import dev.weir.InitialTimeoutException;
import dev.weir.NotUsed;
import dev.weir.StreamIdleTimeoutException;
import dev.weir.StreamTimeoutException;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.internal.step.Deadline;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Durations;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Fails a stream in which something does not happen in time. */
public final class Timeout<T> extends Step<T, T> {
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

    public <T> Graph<FlowShape<T, T>, NotUsed> after(Duration timeout) {
      Arguments.positive(timeout, "timeout");
      return StepGraph.waitingFlow(operator, null, () -> new Timeout<T>(this, timeout));
    }
  }

  private final Kind kind;
  private final Duration timeout;
  private Deadline deadline = new Deadline();

  /** Whether an element has passed since the clock was read, which waits for a quiet moment. */
  private boolean passed;

  Timeout(Kind kind, Duration timeout) {
    this.kind = kind;
    this.timeout = timeout;
  }

  @Override
  protected void onStart() {
    holding = kind == Kind.BACKPRESSURE;
    renew();
  }

  @Override
  public boolean accept(T element) {
    if (!passed) {
      notePassing();
    }
    return next.accept(element) || onRefusal();
  }

  private void notePassing() {
    passed = true;
    if (kind == Kind.INITIAL) {
      deadline.disarm();
    } else if (kind == Kind.IDLE) {
      wakeWhenIdle();
    }
  }

  private boolean onRefusal() {
    if (kind == Kind.BACKPRESSURE) {
      holding = true;
      renew();
    }
    return false;
  }

  @Override
  protected boolean onPull() {
    holding = false;
    deadline.clear();
    return true;
  }

  @Override
  protected void onIdle() {
    passed = false;
    renew();
  }

  @Override
  protected void onWake() {
    if (!deadline.isReached(this)) {
      return;
    }
    if (kind == Kind.IDLE && passed) {
      onIdle();
    } else if (kind == Kind.BACKPRESSURE) {
      failUrgently(failure());
    } else {
      fail(failure());
    }
  }

  @Override
  protected void onUpstreamFinish() {
    holding = false;
  }

  private void renew() {
    deadline.set(this, now() + Durations.nanos(timeout));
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

  @Override
  protected void onStop(@Nullable Throwable cause) {
    deadline.disarm();
  }
}

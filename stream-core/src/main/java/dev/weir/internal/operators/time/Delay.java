package dev.weir.internal.operators.time;

import dev.weir.DelayOverflowStrategy;
import dev.weir.DelayStrategy;
import dev.weir.OverflowStrategy;
import dev.weir.function.Creator;
import dev.weir.graph.Attributes;
import dev.weir.internal.operators.FlowStage;
import dev.weir.internal.operators.rate.Overflow;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Durations;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.StageReport;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Holds each element for a time, counted from its arrival, and keeps their order. */
public final class Delay<T> extends FlowStage<T, T> {
  private final Creator<? extends DelayStrategy<? super T>> delays;
  private final DelayOverflowStrategy overflow;

  public Delay(
      String operator,
      Creator<? extends DelayStrategy<? super T>> delays,
      DelayOverflowStrategy overflow) {
    super(operator);
    this.delays = delays;
    this.overflow = Arguments.notNull(overflow, "overflowStrategy");
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic(attributes);
  }

  private record Entry<T>(T element, long due) {}

  private final class Logic extends DeadlineLogic<T, T> {
    private final int capacity;

    /** To emit early, it takes one entry past its capacity, which makes the oldest due. */
    private final Deque<Entry<T>> buffer = new ArrayDeque<>(0);

    /** Made when an element needs it, and anew after a restart. */
    private @Nullable DelayStrategy<? super T> strategy;

    Logic(Attributes attributes) {
      super(Delay.this, attributes);
      capacity =
          attributes
              .getAttribute(Attributes.InputBuffer.class, Attributes.InputBuffer.DEFAULT)
              .max();
    }

    @Override
    public void report(StageReport report) {
      super.report(report);
      report.buffer(buffer.size(), capacity);
    }

    @Override
    public void onPush() {
      T element = grab(in);
      Duration delay;
      try {
        if (strategy == null) {
          strategy = notNull(delays.create());
        }
        delay = notNull(strategy.nextDelay(element));
      } catch (Throwable failure) {
        supervise(failure, element);
        advance();
        return;
      }
      Entry<T> entry = new Entry<>(element, now() + Durations.nanos(delay));
      if (buffer.size() == capacity) {
        pushIfDue(); // Its timer may be late, which must not cost an element.
      }
      if (buffer.size() == capacity && overflow instanceof OverflowStrategy dropOrFail) {
        Overflow.addToFull(buffer, entry, dropOrFail, this::drop, Delay.this);
      } else {
        buffer.add(entry);
      }
      advance();
    }

    @Override
    public void onPull() {
      advance();
    }

    @Override
    public void onUpstreamFinish() {
      advance();
    }

    @Override
    void onDeadline() {
      advance();
    }

    private void advance() {
      pushIfDue();
      int pullBelow = overflow == OverflowStrategy.BACKPRESSURE ? capacity : capacity + 1;
      if (buffer.isEmpty() && isClosed(in)) {
        completeStage();
      } else if (buffer.size() < pullBelow) {
        pullIfIdle();
      }
    }

    private void pushIfDue() {
      Entry<T> oldest = buffer.peek();
      if (oldest == null || !isAvailable(out)) {
        return;
      }
      if (buffer.size() > capacity || isDue(oldest.due())) {
        push(out, buffer.remove().element());
      } else {
        setDeadline(oldest.due());
      }
    }

    @Override
    protected void onRestart() {
      strategy = null;
    }

    @Override
    void onStop() {
      buffer.forEach(this::drop);
    }

    private void drop(Entry<T> entry) {
      discard(entry.element());
    }
  }
}

package dev.weir.internal.operators.time;

import dev.weir.DelayOverflowStrategy;
import dev.weir.DelayStrategy;
import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.function.Creator;
import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.internal.operators.rate.Overflow;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.step.StepReport;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Durations;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Holds each element for a time, counted from its arrival, and keeps their order. */
public final class Delay<T> extends TimedDetached<T, T> {
  private record Entry<T>(T element, long due) {}

  private record Dropping<T>(Attributes hooks) implements Consumer<Entry<T>> {
    @Override
    public void accept(Entry<T> entry) {
      hooks.discard(entry.element());
    }
  }

  private final Creator<? extends DelayStrategy<? super T>> delays;
  private final DelayOverflowStrategy overflow;

  /** To emit early, it takes one entry past its capacity, which makes the oldest due. */
  private Deque<Entry<T>> buffer = new ArrayDeque<>(0);

  private int capacity;

  /** Made when an element needs it, and anew after a restart. */
  private @Nullable DelayStrategy<? super T> strategy;

  private Delay(
      Creator<? extends DelayStrategy<? super T>> delays, DelayOverflowStrategy overflow) {
    this.delays = delays;
    this.overflow = overflow;
  }

  public static <T> Graph<FlowShape<T, T>, NotUsed> graph(
      String operator,
      Creator<? extends DelayStrategy<? super T>> delays,
      DelayOverflowStrategy overflow) {
    Arguments.notNull(overflow, "overflowStrategy");
    return StepGraph.<T, T, NotUsed, Step<T, T>>waitingFlow(
        operator, null, () -> new Delay<T>(delays, overflow));
  }

  @Override
  protected void onStart() {
    capacity =
        attributes()
            .getAttribute(Attributes.InputBuffer.class, Attributes.InputBuffer.DEFAULT)
            .max();
  }

  @Override
  public boolean accept(T element) {
    Duration delay;
    try {
      if (strategy == null) {
        strategy = given(delays.create());
      }
      delay = given(strategy.nextDelay(element));
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    long now = now();
    Entry<T> entry = new Entry<>(element, now + Durations.nanos(delay));
    if (buffer.size() == capacity) {
      emitDue(now); // Its timer may be late, which must not cost an element.
    }
    if (buffer.size() < capacity || !(overflow instanceof OverflowStrategy dropOrFail)) {
      buffer.add(entry);
    } else if (!Overflow.addToFull(buffer, entry, dropOrFail, new Dropping<>(attributes()))) {
      return fail(Overflow.exception(Objects.requireNonNull(leaf()).operator(), capacity));
    }
    emitDue(now);
    return update();
  }

  @Override
  void onDeadline() {}

  @Override
  protected boolean advance() {
    if (!buffer.isEmpty()) {
      emitDue(now());
    }
    return update();
  }

  private void emitDue(long now) {
    for (Entry<T> oldest = buffer.peek(); demand && oldest != null; oldest = buffer.peek()) {
      if (buffer.size() <= capacity && now - oldest.due() < 0) {
        deadline.set(this, oldest.due());
        return;
      }
      demand = false;
      demand = next.accept(buffer.remove().element()) && (buffer.isEmpty() || spend());
    }
  }

  @Override
  protected boolean update() {
    if (upstreamDone) {
      return buffer.isEmpty() && complete();
    }
    return overflow == OverflowStrategy.BACKPRESSURE
        ? readAhead(buffer.size() < capacity)
        : readAheadWithCare(buffer.size() <= capacity);
  }

  @Override
  protected void onRestart() {
    strategy = null;
  }

  @Override
  protected void report(StepReport report) {
    super.report(report);
    report.buffer(buffer.size(), capacity);
  }

  @Override
  void discardHeld() {
    buffer.forEach(new Dropping<>(attributes()));
  }
}

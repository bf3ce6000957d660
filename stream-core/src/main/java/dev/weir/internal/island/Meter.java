package dev.weir.internal.island;

import dev.weir.internal.blueprint.DiscardCounter;
import dev.weir.internal.blueprint.Label;
import dev.weir.stage.StageMeter;
import dev.weir.stage.StreamObserver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/** A stage's counts, from the taps beside it. As its attribute, it hears of discards. */
public final class Meter implements StageMeter, DiscardCounter {
  private static final AtomicLong IDS = new AtomicLong();

  /** Those who asked for this meter. Filled before the stage starts, emptied when it stops. */
  final List<StreamObserver> readers = new ArrayList<>(1);

  private final long id = nextStageId();
  private final Label label;
  private final boolean isSink;
  private final Island island;
  private final AtomicLong runningStep;
  private final Queue<Traffic> counted = new ConcurrentLinkedQueue<>();
  private final LongAdder discards = new LongAdder();

  Meter(Label label, boolean isSink, Island island) {
    this.label = label;
    this.isSink = isSink;
    this.island = island;
    this.runningStep = island.runningStep();
  }

  public static long nextStageId() {
    return IDS.incrementAndGet();
  }

  public void sends(Traffic traffic) {
    counted.add(traffic);
  }

  public void receives(Traffic traffic) {
    if (isSink) {
      counted.add(traffic);
    }
  }

  /** A second call does nothing. */
  public void stop() {
    Observation.tell(readers, reader -> reader.onStageStop(this));
    readers.clear();
  }

  @Override
  public void countDiscard() {
    discards.increment();
  }

  @Override
  public long id() {
    return id;
  }

  @Override
  public long streamId() {
    return island.run.id();
  }

  @Override
  public Optional<String> streamName() {
    return Optional.ofNullable(island.run.name);
  }

  @Override
  public List<String> names() {
    return label.names();
  }

  @Override
  public String operator() {
    return label.operator();
  }

  @Override
  public Optional<String> site() {
    return Optional.ofNullable(label.site());
  }

  @Override
  public long elements() {
    return counted.stream().mapToLong(Traffic::elements).sum();
  }

  @Override
  public Duration backpressured() {
    return Duration.ofNanos(
        isSink ? 0 : counted.stream().mapToLong(Traffic::nanosWithoutDemand).max().orElse(0));
  }

  @Override
  public long discards() {
    return discards.sum();
  }

  /** Its stage runs for a reason that no tap has seen. */
  public void noteRunning() {
    runningStep.setOpaque(id);
  }

  @Override
  public boolean isRunning() {
    return island.thread() != null && runningStep.getOpaque() == id;
  }

  @Override
  public String toString() {
    return "Meter of " + label;
  }
}

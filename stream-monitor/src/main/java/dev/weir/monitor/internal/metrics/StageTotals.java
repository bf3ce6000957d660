package dev.weir.monitor.internal.metrics;

import dev.weir.snapshot.Fill;
import dev.weir.stage.StageMeter;
import io.micrometer.core.instrument.Tags;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The sums over all stages with the same tags, running or stopped.
 *
 * <p>Any thread may call. Nothing here calls the registry, which may hold its own lock as it reads.
 */
final class StageTotals {
  private static final Fill NO_BUFFER = new Fill(0, 0);

  /** A running stage, and what the last snapshot said of it. */
  private static final class Running {
    final StageMeter meter;
    Fill buffer = NO_BUFFER;
    long restarts;

    Running(StageMeter meter) {
      this.meter = meter;
    }
  }

  private final Tags tags;
  private final Map<Long, Running> running = new HashMap<>();
  private long elementsOfStopped;
  private long discardsOfStopped;
  private double secondsWaitedOfStopped;
  private long restarts;

  StageTotals(Tags tags) {
    this.tags = tags;
  }

  Tags tags() {
    return tags;
  }

  synchronized void add(StageMeter meter) {
    running.put(meter.id(), new Running(meter));
  }

  synchronized void retire(StageMeter meter) {
    running.remove(meter.id());
    elementsOfStopped += meter.elements();
    discardsOfStopped += meter.discards();
    secondsWaitedOfStopped += secondsWaitedBy(meter);
  }

  synchronized void read(long stageId, @Nullable Fill buffer, OptionalLong restartCount) {
    Running stage = running.get(stageId);
    if (stage != null) {
      // A stage on an island that is stuck may report nothing, so what was known last stands.
      stage.buffer = buffer == null ? stage.buffer : buffer;
      long count = restartCount.orElse(stage.restarts);
      restarts += count - stage.restarts;
      stage.restarts = count;
    }
  }

  synchronized double elements() {
    return elementsOfStopped + sum(stage -> (double) stage.meter.elements());
  }

  synchronized double discards() {
    return discardsOfStopped + sum(stage -> (double) stage.meter.discards());
  }

  synchronized double secondsWaited() {
    return secondsWaitedOfStopped + sum(stage -> secondsWaitedBy(stage.meter));
  }

  synchronized double restarts() {
    return (double) restarts;
  }

  synchronized double held() {
    return sum(stage -> (double) stage.buffer.held());
  }

  synchronized double capacity() {
    return sum(stage -> (double) stage.buffer.capacity());
  }

  private double sum(ToDoubleFunction<Running> value) {
    return running.values().stream().mapToDouble(value).sum();
  }

  private static double secondsWaitedBy(StageMeter meter) {
    return meter.backpressured().toNanos() / 1e9;
  }
}

package dev.weir.monitor.internal.page;

import dev.weir.Done;
import dev.weir.snapshot.Snapshot;
import dev.weir.stage.Materializer;
import dev.weir.stage.StageMeter;
import dev.weir.stage.StreamObserver;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Measures the streams a second at a time, when it is asked to. Any thread may call. */
public final class Sampler implements StreamObserver {
  private static final int MOST_METERS = 10_000;
  private static final long MEASUREMENT_NANOS = Duration.ofSeconds(1).toNanos();

  /** Rates are means over about this long, as demand comes in batches. */
  private static final long WINDOW_NANOS = Duration.ofSeconds(5).toNanos();

  /** An odd time, so as not to keep step with a stream's own timers. */
  private static final Duration BETWEEN_LOOKS = Duration.ofNanos(7_300_000);

  private final Materializer materializer;
  private final Map<Long, StageMeter> meters = new ConcurrentHashMap<>();

  /** Only for the measurement under way. There is one at most, and all who ask share it. */
  private final Deque<Reading> readings = new ArrayDeque<>();

  private @Nullable CompletableFuture<Traffic> latest;

  public Sampler(Materializer materializer) {
    this.materializer = materializer;
  }

  @Override
  public boolean onStageStart(StageMeter meter) {
    if (meters.size() >= MOST_METERS) {
      return false;
    }
    meters.put(meter.id(), meter);
    return true;
  }

  @Override
  public void onStageStop(StageMeter meter) {
    meters.remove(meter.id());
  }

  synchronized CompletableFuture<Traffic> measure() {
    if (latest == null || latest.isDone()) {
      latest = baseline().thenCompose(ready -> new Measurement().run()).toCompletableFuture();
    }
    return latest;
  }

  /** Sees to it that there is a recent reading to compare with. */
  private CompletionStage<?> baseline() {
    long now = materializer.scheduler().nanoTime();
    readings.removeIf(reading -> now - reading.nanoTime() > WINDOW_NANOS - MEASUREMENT_NANOS);
    return readings.isEmpty()
        ? snapshot()
            .thenAccept(first -> readings.add(Reading.of(first, meters.keySet(), 0, Map.of())))
        : CompletableFuture.completedFuture(readings);
  }

  /** Not on the timer's thread, which must stay free, nor on a pool that may be the problem. */
  private CompletionStage<Snapshot> snapshot() {
    return CompletableFuture.supplyAsync(
            materializer::snapshot, materializer.blockingDispatcher()::dispatch)
        .thenCompose(snapshot -> snapshot);
  }

  /** Looks again and again at which stages are running. Each look schedules the next. */
  private final class Measurement {
    private final long began = materializer.scheduler().nanoTime();
    private final Map<Long, Integer> seenRunning = new HashMap<>();
    private final CompletableFuture<Done> finished = new CompletableFuture<>();
    private int looks;

    CompletionStage<Traffic> run() {
      look();
      return finished.thenCompose(done -> snapshot()).thenApply(this::conclude);
    }

    private void look() {
      looks++;
      for (StageMeter meter : meters.values()) {
        if (meter.isRunning()) {
          seenRunning.merge(meter.id(), 1, Integer::sum);
        }
      }
      if (materializer.scheduler().nanoTime() - began < MEASUREMENT_NANOS) {
        materializer.scheduler().scheduleOnce(BETWEEN_LOOKS, this::look);
      } else {
        finished.complete(Done.done());
      }
    }

    private Traffic conclude(Snapshot snapshot) {
      readings.add(Reading.of(snapshot, meters.keySet(), looks, seenRunning));
      return new Traffic(snapshot, List.copyOf(readings));
    }
  }
}

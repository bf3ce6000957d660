package dev.weir.monitor.internal.metrics;

import dev.weir.Loggers;
import dev.weir.runtime.Cancellable;
import dev.weir.snapshot.Fill;
import dev.weir.snapshot.Snapshot;
import dev.weir.snapshot.StreamSnapshot;
import dev.weir.stage.Materializer;
import dev.weir.stage.StageMeter;
import dev.weir.stage.StreamObserver;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.Tags;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives each stream name its meters for as long as a run has that name.
 *
 * <p>Any thread may call. One lock orders all changes to the registry, so a run that ends cannot
 * remove the meters of one that begins. Streams without a name never take it, nor does a scrape.
 */
public final class MetricsObserver implements StreamObserver {
  private static final int MOST_NAMES = 100;
  private static final String UNMETERED = "weir.stages.unmetered";
  private static final long SHORTEST_PAUSE_NANOS = Duration.ofSeconds(1).toNanos();

  /** Keeps the snapshots of very many streams to a twentieth of the time. */
  private static final int PAUSE_PER_SNAPSHOT = 20;

  private final Materializer materializer;
  private final SharedMeters meters;
  private final Tags tags;
  private final SharedMeters.Share unmetered;
  private final Map<String, NamedStream> byName = new HashMap<>();
  private final Map<Long, NamedStream> byRun = new ConcurrentHashMap<>();

  /** Not null from when a snapshot is scheduled until it has been read. */
  private @Nullable Cancellable nextSnapshot;

  private boolean warned;
  private boolean closed;

  public MetricsObserver(Materializer materializer, MeterRegistry registry, Tags tags) {
    for (Tag tag : tags) {
      // It would be replaced, and no longer tell this materializer's meters from another's.
      if (NamedStream.OWN_TAGS.contains(tag.getKey())) {
        throw new IllegalArgumentException(
            "tags must not have the key '%s': the meters use %s themselves"
                .formatted(tag.getKey(), NamedStream.OWN_TAGS));
      }
    }
    meters = SharedMeters.of(registry);
    if (!meters.open(tags)) {
      throw new IllegalStateException(
          "Another StreamMetrics is open on this registry: close it, or give each its own tags");
    }
    this.materializer = materializer;
    this.tags = tags;
    Counter.Builder counter =
        Counter.builder(UNMETERED)
            .description("Stages of named streams that got no meters, because of a limit")
            .tags(tags);
    try {
      unmetered = meters.hold(counter::register);
    } catch (RuntimeException refused) {
      meters.close(tags);
      throw refused;
    }
  }

  @Override
  public boolean onStageStart(StageMeter meter) {
    return meter.streamName().isPresent() && add(meter.streamName().get(), meter);
  }

  private synchronized boolean add(String name, StageMeter meter) {
    if (closed) {
      return false;
    }
    NamedStream stream = byRun.get(meter.streamId());
    if (stream == null) {
      if (byName.size() == MOST_NAMES && !byName.containsKey(name)) {
        return refuse(name, MOST_NAMES + " other stream names have meters");
      }
      stream = byName.computeIfAbsent(name, absent -> new NamedStream(name, meters, tags));
      stream.beginRun();
      byRun.put(meter.streamId(), stream);
      scheduleSnapshot(SHORTEST_PAUSE_NANOS);
    }
    return stream.add(meter)
        || refuse(name, NamedStream.MOST_STAGES + " different stages of it have meters");
  }

  private boolean refuse(String name, String reason) {
    ((Counter) unmetered.meter()).increment();
    if (!warned) {
      warned = true;
      log()
          .log(
              Level.WARNING,
              "A stage of stream '%s' gets no meters, as %s. Keep ids out of names. %s counts such stages."
                  .formatted(name, reason, UNMETERED));
    }
    return false;
  }

  @Override
  public synchronized void onStageStop(StageMeter meter) {
    NamedStream stream = byRun.get(meter.streamId());
    if (stream != null) {
      stream.retire(meter);
    }
  }

  @Override
  public void onStreamEnd(long streamId) {
    if (byRun.containsKey(streamId)) {
      end(streamId);
    }
  }

  private synchronized void end(long streamId) {
    NamedStream stream = byRun.remove(streamId);
    if (stream != null && stream.endRun() == 0) {
      byName.remove(stream.name());
      stream.removeMeters();
    }
  }

  private void scheduleSnapshot(long pauseNanos) {
    if (nextSnapshot == null && !byRun.isEmpty()) {
      // Not on the timer's thread, which must stay free.
      Runnable due = () -> materializer.blockingDispatcher().dispatch(this::takeSnapshot);
      nextSnapshot = materializer.scheduler().scheduleOnce(Duration.ofNanos(pauseNanos), due);
    }
  }

  private void takeSnapshot() {
    long began = materializer.scheduler().nanoTime();
    materializer
        .snapshot()
        .thenAccept(this::read)
        .whenComplete((done, failure) -> afterSnapshot(began, failure));
  }

  private void read(Snapshot snapshot) {
    Map<Long, Fill> buffers = Buffers.byStage(snapshot);
    for (StreamSnapshot run : snapshot.streams()) {
      NamedStream stream = byRun.get(run.id());
      if (stream != null) {
        synchronized (this) {
          run.stages()
              .forEach(stage -> stream.read(stage.id(), buffers.get(stage.id()), stage.restarts()));
        }
      }
    }
  }

  private synchronized void afterSnapshot(long began, @Nullable Throwable failure) {
    if (failure != null) {
      log().log(Level.ERROR, "Could not update the meters of buffers and restarts", failure);
    }
    long took = materializer.scheduler().nanoTime() - began;
    nextSnapshot = null;
    scheduleSnapshot(Math.max(SHORTEST_PAUSE_NANOS, took * PAUSE_PER_SNAPSHOT));
  }

  public synchronized void close() {
    if (closed) {
      return; // By now the same ids may be those of a successor's meters.
    }
    closed = true;
    if (nextSnapshot != null) {
      nextSnapshot.cancel();
    }
    byName.values().forEach(NamedStream::removeMeters);
    byName.clear();
    byRun.clear();
    meters.remove(unmetered);
    meters.close(tags);
  }

  private static System.Logger log() {
    return Loggers.named("dev.weir.monitor");
  }
}

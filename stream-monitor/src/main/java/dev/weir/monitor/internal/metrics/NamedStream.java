package dev.weir.monitor.internal.metrics;

import dev.weir.snapshot.Fill;
import dev.weir.stage.StageMeter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The meters that the runs of one name share. Only under the lock of {@link MetricsObserver}. */
final class NamedStream {
  static final int MOST_STAGES = 100;
  static final List<String> OWN_TAGS = List.of("stream", "stage", "operator", "site");

  private final String name;
  private final MeterRegistry registry;
  private final Tags streamTags;
  private final AtomicInteger runs = new AtomicInteger();
  private final List<Meter> registered = new ArrayList<>();
  private final Map<Tags, StageTotals> byTags = new HashMap<>();
  private final Map<Long, StageTotals> byRunningStage = new HashMap<>();
  private final Set<StageTotals> withBuffer = new HashSet<>();
  private final Set<StageTotals> withRestarts = new HashSet<>();

  NamedStream(String name, MeterRegistry registry, Tags commonTags) {
    this.name = name;
    this.registry = registry;
    streamTags = commonTags.and("stream", name);
    registered.add(
        Gauge.builder("weir.stream.runs", runs, AtomicInteger::get)
            .description("Streams of this name that are running")
            .tags(streamTags)
            .register(registry));
  }

  String name() {
    return name;
  }

  void beginRun() {
    runs.incrementAndGet();
  }

  /** Returns how many are left. */
  int endRun() {
    return runs.decrementAndGet();
  }

  /** Returns false if the stage would be one too many. */
  boolean add(StageMeter meter) {
    Tags tags = tagsOf(meter);
    if (byTags.size() == MOST_STAGES && !byTags.containsKey(tags)) {
      return false;
    }
    StageTotals totals = byTags.computeIfAbsent(tags, this::register);
    totals.add(meter);
    byRunningStage.put(meter.id(), totals);
    return true;
  }

  private Tags tagsOf(StageMeter meter) {
    List<String> names = meter.names();
    List<String> inner = names.indexOf(name) == 0 ? names.subList(1, names.size()) : names;
    return streamTags.and(
        "stage", inner.isEmpty() ? "none" : String.join("/", inner),
        "operator", meter.operator(),
        "site", meter.site().orElse("unknown"));
  }

  private StageTotals register(Tags tags) {
    StageTotals totals = new StageTotals(tags);
    counter(totals, "elements", "Elements emitted, or received by a sink", StageTotals::elements);
    counter(totals, "discards", "Elements accepted and never delivered", StageTotals::discards);
    registered.add(
        FunctionCounter.builder("weir.stage.backpressured", totals, StageTotals::secondsWaited)
            .description("Time without demand from downstream")
            .baseUnit("seconds")
            .tags(tags)
            .register(registry));
    return totals;
  }

  /** Keeps the stage's counts, so that no counter falls when a substream or one run ends. */
  void retire(StageMeter meter) {
    StageTotals totals = byRunningStage.remove(meter.id());
    if (totals != null) {
      totals.retire(meter);
    }
  }

  /** Only a snapshot tells which stages have a buffer or restart, so those meters begin here. */
  void read(long stageId, @Nullable Fill buffer, OptionalLong restarts) {
    StageTotals totals = byRunningStage.get(stageId);
    if (totals == null) {
      return;
    }
    totals.read(stageId, buffer, restarts);
    if (buffer != null && withBuffer.add(totals)) {
      gauge(totals, "buffer.held", "Elements that wait in or before the stage", StageTotals::held);
      gauge(totals, "buffer.capacity", "Elements that can wait there", StageTotals::capacity);
    }
    if (restarts.isPresent() && withRestarts.add(totals)) {
      counter(totals, "restarts", "Restarts of the graph inside", StageTotals::restarts);
    }
  }

  void removeMeters() {
    byRunningStage.clear(); // A snapshot that is still being read must register nothing more.
    registered.forEach(registry::remove);
  }

  private void counter(
      StageTotals totals, String what, String description, ToDoubleFunction<StageTotals> value) {
    registered.add(
        FunctionCounter.builder("weir.stage." + what, totals, value)
            .description(description)
            .tags(totals.tags())
            .register(registry));
  }

  private void gauge(
      StageTotals totals, String what, String description, ToDoubleFunction<StageTotals> value) {
    registered.add(
        Gauge.builder("weir.stage." + what, totals, value)
            .description(description)
            .tags(totals.tags())
            .register(registry));
  }
}

package dev.weir.monitor.internal.metrics;

import dev.weir.snapshot.Fill;
import dev.weir.stage.StageMeter;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** The meters that the runs of one name share. Only under the lock of {@link MetricsObserver}. */
final class NamedStream {
  static final int MOST_STAGES = 100;
  static final List<String> OWN_TAGS = List.of("stream", "stage", "operator", "site");

  private final String name;
  private final SharedMeters meters;
  private final Tags streamTags;
  private final AtomicInteger runs = new AtomicInteger();
  private final List<SharedMeters.Share> registered = new ArrayList<>();
  private final Map<Tags, StageTotals> byTags = new HashMap<>();
  private final Map<Long, StageTotals> byRunningStage = new HashMap<>();
  private final Set<StageTotals> withBuffer = new HashSet<>();
  private final Set<StageTotals> withRestarts = new HashSet<>();

  NamedStream(String name, SharedMeters meters, Tags commonTags) {
    this.name = name;
    this.meters = meters;
    streamTags = commonTags.and("stream", name);
    registered.add(
        meters.gauge(
            "weir.stream.runs", "Streams of this name that are running", streamTags, runs::get));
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
    counter(totals, "elements", "Elements emitted, or received by a sink", totals::elements);
    counter(totals, "discards", "Elements accepted and never delivered", totals::discards);
    registered.add(
        meters.counter(
            "weir.stage.backpressured",
            "Time without demand from downstream",
            "seconds",
            tags,
            totals::secondsWaited));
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
      gauge(totals, "buffer.held", "Elements that wait in or before the stage", totals::held);
      gauge(totals, "buffer.capacity", "Elements that can wait there", totals::capacity);
    }
    if (restarts.isPresent() && withRestarts.add(totals)) {
      counter(totals, "restarts", "Restarts of the graph inside", totals::restarts);
    }
  }

  void removeMeters() {
    byRunningStage.clear(); // A snapshot that is still being read must register nothing more.
    registered.forEach(meters::remove);
  }

  private void counter(StageTotals totals, String what, String description, DoubleSupplier value) {
    registered.add(meters.counter("weir.stage." + what, description, null, totals.tags(), value));
  }

  private void gauge(StageTotals totals, String what, String description, DoubleSupplier value) {
    registered.add(meters.gauge("weir.stage." + what, description, totals.tags(), value));
  }
}

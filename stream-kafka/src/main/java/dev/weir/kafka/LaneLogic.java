package dev.weir.kafka;

import dev.weir.Done;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.SourceLogic;
import dev.weir.stage.StageReport;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Emits the records of a lane, except those of partitions that have been revoked meanwhile. */
abstract class LaneLogic<K, V, M> extends SourceLogic<M> {
  /** Makes the element for a record, or null if its claim is sealed. */
  interface Wrapper<K, V, M> {
    @Nullable M wrap(Claim claim, ConsumerRecord<K, V> record);
  }

  private final Outlet<M> out;
  private final Wrapper<K, V, M> wrapper;
  private @Nullable Lane<K, V> lane;
  private @Nullable Batch<K, V> batch;
  private int next;

  LaneLogic(SourceShape<M> shape, Wrapper<K, V, M> wrapper) {
    super(shape);
    this.out = shape.out();
    this.wrapper = wrapper;
  }

  /** For {@code preStart}. Returns false if the lane has had a reader before. */
  final boolean read(Lane<K, V> from) {
    AsyncCallback<Done> wake = createAsyncCallback(signal -> advance());
    if (!from.attach(() -> wake.invoke(Done.getInstance()))) {
      return false;
    }
    lane = from;
    advance();
    return true;
  }

  private void advance() {
    M element = poll();
    if (element != null) {
      push(out, element);
    }
  }

  /** Also called without demand, when it only looks for the end. */
  @Override
  public final @Nullable M poll() {
    Lane<K, V> lane = Objects.requireNonNull(this.lane);
    while (!lane.isCut()) {
      if (batch == null) {
        // Read first: all batches are offered before the failure is set.
        Throwable failure = lane.failure();
        batch = lane.take();
        next = 0;
        if (batch == null) {
          if (failure != null && (isAvailable(out) || failsWithoutDemand())) {
            failStage(failure);
          }
          return null;
        }
        if (batch.records().isEmpty()) {
          finish(batch);
          continue;
        }
      }
      if (!isAvailable(out)) {
        return null;
      }
      ConsumerRecord<K, V> record = batch.records().get(next++);
      M element = wrapper.wrap(batch.claim(), record);
      if (next == batch.records().size()) {
        finish(batch);
      }
      if (element != null) {
        return element;
      }
      discard(record);
    }
    Throwable failure = lane.failure();
    if (failure == null) {
      completeStage();
    } else {
      failStage(failure);
    }
    return null;
  }

  private void finish(Batch<K, V> emitted) {
    if (emitted.next() != null) {
      emitted.claim().skipTo(emitted.next());
    }
    batch = null;
  }

  /** Whether a failure may follow the last record before downstream has asked for another. */
  abstract boolean failsWithoutDemand();

  @Override
  public final void report(StageReport report) {
    if (lane == null) {
      return;
    }
    long held = lane.queued() + (batch == null ? 0 : batch.records().size() - next);
    report.buffer(held, lane.capacity);
    String missing = control().missing();
    if (held == 0) {
      report.waitsFor(missing != null ? missing : awaited());
    } else if (lane.failure() != null) {
      report.note("fails when its buffer is empty");
    } else if (missing != null) {
      report.note("its consumer waits for " + missing);
    }
    if (!control().budget.hasRoom() && lane.failure() == null && missing == null) {
      report.note("its consumer holds " + control().budget.limit + " bytes (bufferBytes)");
    }
  }

  abstract ConsumerControl control();

  /** What an empty lane waits for, in words. */
  abstract String awaited();

  @Override
  public final void postStop() {
    if (lane != null) {
      lane.cut(null);
      if (batch != null) {
        batch.records().subList(next, batch.records().size()).forEach(this::discard);
      }
      for (batch = lane.take(); batch != null; batch = lane.take()) {
        batch.records().forEach(this::discard);
      }
    }
    onStopped(stopCause().orElse(null));
  }

  abstract void onStopped(@Nullable Throwable cause);
}

package dev.weir.kafka;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.OutHandler;
import dev.weir.stage.StageReport;
import dev.weir.stream.Source;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** A consumer that emits a source, with a lane of its own, for each partition that it is given. */
final class PartitionedLogic<K, V, M> extends GraphStageLogic
    implements OutHandler, Delivery<K, V> {
  private final AsyncCallback<Runnable> inStage = createAsyncCallback(Runnable::run);
  final ConsumerControl control;
  private final Outlet<Pair<TopicPartition, Source<M, NotUsed>>> out;
  private final Intake<K, V, M> intake;
  private final Attributes attributes;

  /** Lanes that are not emitted yet. Revoked ones are dropped, so the assignment bounds this. */
  private final Deque<Pair<TopicPartition, Lane<K, V>>> waiting = new ArrayDeque<>();

  PartitionedLogic(
      SourceShape<Pair<TopicPartition, Source<M, NotUsed>>> shape,
      Intake<K, V, M> intake,
      Attributes attributes) {
    super(shape);
    this.out = shape.out();
    this.intake = intake;
    this.control = new ConsumerControl(intake.settings(), this::complete);
    this.attributes = attributes;
    setHandler(out, this);
  }

  @Override
  public void preStart() {
    PollLoop.start(intake, attributes, this, control, materializer());
  }

  @Override
  public void onPull() {
    waiting.removeIf(entry -> entry.second().isCut());
    if (isAvailable(out) && !waiting.isEmpty()) {
      Pair<TopicPartition, Lane<K, V>> next = waiting.remove();
      PartitionStage<K, V, M> source =
          new PartitionStage<>(next.first(), next.second(), intake.wrapper(), this);
      push(out, new Pair<>(next.first(), Source.fromGraph(source)));
    }
  }

  @Override
  public void report(StageReport report) {
    long unread = waiting.stream().filter(entry -> !entry.second().isCut()).count();
    if (unread == 0) {
      report.waitsFor(
          Objects.requireNonNullElse(control.missing(), "Kafka to assign it a partition"));
    } else {
      report.note("partitions that are not read for lack of demand: " + unread);
    }
  }

  @Override
  public void postStop() {
    control.onSourceStopped(stopCause().orElse(null));
  }

  @Override
  public Lane<K, V> open(TopicPartition partition) {
    Lane<K, V> lane = new Lane<>(intake.settings().bufferSize, control);
    inStage.invoke(
        () -> {
          waiting.add(new Pair<>(partition, lane));
          onPull();
        });
    return lane;
  }

  @Override
  public void close(Lane<K, V> lane, @Nullable Throwable cause) {
    lane.cut(cause);
  }

  /** The partition's source then fails this one. */
  @Override
  public boolean failLane(Lane<K, V> lane, Throwable cause) {
    lane.failAfterQueued(cause);
    return true;
  }

  @Override
  public void fail(Throwable cause) {
    inStage.invoke(() -> failStage(cause));
  }

  @Override
  public void complete() {
    inStage.invoke(this::completeStage);
  }
}

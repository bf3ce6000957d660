package dev.weir.kafka;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.kafka.Consumer.Control;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.GraphStageWithMaterializedValue;
import dev.weir.stage.OutHandler;
import dev.weir.stage.StageReport;
import dev.weir.stream.Source;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** A consumer that emits a source, with a lane of its own, for each partition that it is given. */
final class PartitionedStage<K, V, M>
    extends GraphStageWithMaterializedValue<
        SourceShape<Pair<TopicPartition, Source<M, NotUsed>>>, Control> {
  private final Outlet<Pair<TopicPartition, Source<M, NotUsed>>> out =
      Outlet.create("PartitionedConsumer.out");
  private final SourceShape<Pair<TopicPartition, Source<M, NotUsed>>> shape = SourceShape.of(out);
  private final ConsumerSettings<K, V> settings;
  private final Subscription subscription;
  private final LaneLogic.Wrapper<K, V, M> wrapper;

  PartitionedStage(
      ConsumerSettings<K, V> settings,
      Subscription subscription,
      LaneLogic.Wrapper<K, V, M> wrapper) {
    this.settings = settings;
    this.subscription = subscription;
    this.wrapper = wrapper;
  }

  @Override
  public SourceShape<Pair<TopicPartition, Source<M, NotUsed>>> shape() {
    return shape;
  }

  @Override
  public Pair<GraphStageLogic, Control> createLogicAndMaterializedValue(Attributes attributes) {
    Logic logic = new Logic(attributes);
    return new Pair<>(logic, logic.control);
  }

  @Override
  public String toString() {
    return "PartitionedConsumer(" + subscription + ")";
  }

  private final class Logic extends GraphStageLogic implements OutHandler, Delivery<K, V> {
    private final AsyncCallback<Runnable> inStage = createAsyncCallback(Runnable::run);
    private final ConsumerControl control = new ConsumerControl(this::complete);
    private final Attributes attributes;

    /** Lanes that are not emitted yet. Revoked ones are dropped, so the assignment bounds this. */
    private final Deque<Pair<TopicPartition, Lane<K, V>>> waiting = new ArrayDeque<>();

    Logic(Attributes attributes) {
      super(shape);
      this.attributes = attributes;
      setHandler(out, this);
    }

    @Override
    public void preStart() {
      new PollLoop<>(settings, subscription, attributes, this, control, materializer()).start();
    }

    @Override
    public void onPull() {
      waiting.removeIf(entry -> entry.second().isCut());
      if (isAvailable(out) && !waiting.isEmpty()) {
        Pair<TopicPartition, Lane<K, V>> next = waiting.remove();
        PartitionStage<K, V, M> source =
            new PartitionStage<>(next.first(), next.second(), wrapper, this);
        push(out, new Pair<>(next.first(), Source.fromGraph(source)));
      }
    }

    @Override
    public void report(StageReport report) {
      long unread = waiting.stream().filter(entry -> !entry.second().isCut()).count();
      if (unread == 0) {
        report.waitsFor("Kafka to assign it a partition");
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
      Lane<K, V> lane = new Lane<>(settings.bufferSize, control.alarm);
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

    @Override
    public void fail(Throwable cause) {
      inStage.invoke(() -> failStage(cause));
    }

    @Override
    public void complete() {
      inStage.invoke(this::completeStage);
    }
  }
}

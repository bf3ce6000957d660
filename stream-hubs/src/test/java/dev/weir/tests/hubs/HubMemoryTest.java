package dev.weir.tests.hubs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.graph.Attributes;
import dev.weir.hubs.BroadcastHub;
import dev.weir.hubs.MergeHub;
import dev.weir.hubs.PartitionHub;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.ChildJvm;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** Members that come and go without end, in a heap that could not keep a trace of each. */
class HubMemoryTest {
  private static final int MILLION = 1_000_000;

  @Test
  void aMillionProducersPassThrough() throws Exception {
    assertThat(inHeap("64m", "delivered")).isEqualTo("1000000");
  }

  @Test
  void aConsumerThatNeverPullsLeavesOnlyTheLimitOfProducersInMemory() throws Exception {
    assertThat(inHeap("64m", "stuck")).contains("limit of 65536").endsWith("\n65536");
  }

  @Test
  void consumersOfAnIdleHubLeaveNothingBehind() throws Exception {
    assertThat(inHeap("16m", "idle")).isEqualTo("200000");
  }

  private static String inHeap(String size, String scenario) throws Exception {
    return ChildJvm.run(Child.class, List.of("-Xmx" + size), scenario);
  }

  static final class Child {
    private final Simulation simulation = Simulation.create(1);
    private final AtomicLong count = new AtomicLong();
    private final Materializer materializer =
        simulation
            .materializerBuilder()
            .attributes(Attributes.onDiscard(Integer.class, n -> count.incrementAndGet()))
            .build();

    public static void main(String[] arguments) {
      Child child = new Child();
      switch (arguments[0]) {
        case "delivered" -> child.delivered();
        case "stuck" -> child.stuck();
        default -> child.idle();
      }
      System.out.println(child.count);
    }

    private void delivered() {
      var running =
          MergeHub.withDraining(String.class)
              .toMat(Sink.foreach(element -> count.incrementAndGet()), Keep.left())
              .run(materializer);
      repeat(MILLION, () -> Source.single("one").runWith(running.first(), materializer));
      simulation.await(running.second().drainAndComplete());
      simulation.runUntilIdle();
    }

    /** The empty ones must not count, or the limit would be reached with nothing to discard. */
    private void stuck() {
      Sink<Integer, NotUsed> hub = MergeHub.of(Integer.class).to(Sink.never()).run(materializer);
      repeat(MILLION / 10, () -> Source.<Integer>empty().runWith(hub, materializer));
      repeat(MILLION / 4, () -> Source.single(1).runWith(hub, materializer));
      count.set(0); // What the refused producers discarded is not what the hub holds.
      materializer.shutdown();
      simulation.await(materializer.whenTerminated());
    }

    private void idle() {
      for (Sink<Integer, Source<Integer, NotUsed>> sink :
          List.of(
              BroadcastHub.of(Integer.class), PartitionHub.of(Integer.class, (size, n) -> 0, 0))) {
        Source<Integer, NotUsed> hub = Source.<Integer>never().runWith(sink, materializer);
        for (int i = 0; i < MILLION / 10; i++) {
          TestSink.Probe<Integer> consumer = hub.runWith(TestSink.create(), materializer);
          consumer.request(1);
          simulation.runUntilIdle();
          consumer.cancel();
          count.incrementAndGet();
        }
      }
    }

    private void repeat(int times, Runnable join) {
      for (int i = 1; i <= times; i++) {
        join.run();
        if (i % 100 == 0) {
          simulation.runUntilIdle();
        }
      }
    }
  }
}

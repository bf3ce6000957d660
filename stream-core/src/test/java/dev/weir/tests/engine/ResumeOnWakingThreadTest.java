package dev.weir.tests.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.BoundedSourceQueue;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Attributes;
import dev.weir.runtime.Dispatcher;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** The dispatcher runs nothing unless it is told to, so all else ran on the waking thread. */
class ResumeOnWakingThreadTest {
  private static final Attributes OPT_IN = ActorAttributes.resumeOnWakingThread();

  private final List<Runnable> turns = new ArrayList<>();
  private final Materializer materializer =
      Materializer.builder().dispatcher(Dispatcher.fromExecutor(turns::add)).build();
  private final List<Integer> seen = new ArrayList<>();

  private void runDispatcher() {
    while (!turns.isEmpty()) {
      turns.remove(0).run();
    }
  }

  private BoundedSourceQueue<Integer> start(Flow<Integer, Integer, ?> flow) {
    var queue = Source.<Integer>queue(4).via(flow).to(Sink.foreach(seen::add)).run(materializer);
    assertThat(turns).as("the first turn is the dispatcher's").hasSize(1);
    runDispatcher();
    return queue;
  }

  @Test
  void byDefaultOnlyTheDispatcherRunsAStream() {
    start(Flow.create()).offer(1);
    assertThat(seen).isEmpty();
    runDispatcher();
    assertThat(seen).containsExactly(1);
  }

  @Test
  void theThreadThatOffersOrCompletesRunsTheIsland() {
    CompletableFuture<Integer> future = new CompletableFuture<>();
    var queue =
        start(
            Flow.<Integer>create()
                .mapAsync(1, n -> n == 1 ? CompletableFuture.completedFuture(n) : future)
                .addAttributes(OPT_IN));
    queue.offer(1);
    queue.offer(2);
    assertThat(seen).containsExactly(1);
    future.complete(20);
    assertThat(seen).containsExactly(1, 20);
    assertThat(turns).isEmpty();
  }

  @Test
  void itTakesOneTurnAndLeavesTheRest() {
    int many = 1_000_000;
    start(Flow.<Integer>create().flatMapConcat(n -> Source.range(1, many)).addAttributes(OPT_IN))
        .offer(1);
    assertThat(seen.size()).isBetween(1, many / 10);
    runDispatcher();
    assertThat(seen.size()).isEqualTo(many);
  }

  @Test
  void aThreadInsideAStreamDoesNot() {
    var queue = start(Flow.<Integer>create().map(n -> n).addAttributes(OPT_IN));
    Source.single(1).await(Sink.foreach(queue::offer), materializer);
    assertThat(seen).isEmpty();
    runDispatcher();
    assertThat(seen).containsExactly(1);
  }
}

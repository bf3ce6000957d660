package dev.weir.tests.sinks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.NonFailureCancellation;
import dev.weir.SinkQueueWithCancel;
import dev.weir.StreamDetachedException;
import dev.weir.graph.Attributes;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

class QueueSinkTest extends SinkTestBase {
  private SinkQueueWithCancel<Integer> queue(Source<Integer, ?> source, int pulls, int buffer) {
    return source.runWith(
        Sink.<Integer>queue(pulls).addAttributes(Attributes.inputBuffer(1, buffer)), materializer);
  }

  @Test
  void readsAheadAsFarAsItsBufferAndEndsAfterIt() {
    var queue = queue(counted(4), 1, 2);
    simulation.runUntilIdle();
    assertThat(emitted).containsExactly(1, 2);
    for (int n = 1; n <= 4; n++) {
      assertThat(await(queue.pull())).contains(n);
    }
    assertThat(await(queue.pull())).isEmpty();
    queue.cancel();
    assertThat(await(queue.pull())).isEmpty();
  }

  @Test
  void aFailureComesAfterTheBufferedElements() {
    var run = byHand(Sink.queue());
    run.first().sendNext(1).sendError(boom);
    simulation.runUntilIdle();
    assertThat(await(run.second().pull())).contains(1);
    assertThat(failureOf(run.second().pull())).isSameAs(boom);
    assertThat(failureOf(run.second().pull())).isSameAs(boom);
    assertThat(log.failures()).isEmpty();
  }

  @Test
  void aFailureThatNoPullWillReachIsLogged() {
    var run = byHand(Sink.queue());
    run.first().sendNext(1).sendError(boom);
    simulation.runUntilIdle();
    run.second().cancel();
    assertThat(failureOf(run.second().pull())).isInstanceOf(StreamDetachedException.class);
    assertThat(discarded).containsExactly(1);
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void pullsAreAnsweredInOrderAndOneTooManyIsRefused() {
    var run = byHand(Sink.queue(2));
    var first = run.second().pull();
    var second = run.second().pull();
    assertThat(failureOf(run.second().pull())).hasMessageContaining("maxConcurrentPulls is 2");
    run.first().sendNext(1).sendComplete();
    assertThat(await(first)).contains(1);
    assertThat(await(second)).isEmpty();
    assertThatThrownBy(() -> Sink.queue(0))
        .hasMessage("maxConcurrentPulls must be positive, but is 0");
  }

  @Test
  void aPullThatWasGivenUpTakesNoElementAndNoPlace() {
    var run = byHand(Sink.queue());
    run.second().pull().toCompletableFuture().cancel(false);
    run.second().pull().toCompletableFuture().cancel(false);
    run.first().sendNext(1);
    simulation.runUntilIdle();
    assertThat(await(run.second().pull())).contains(1);
  }

  @Test
  void cancellingReachesUpstreamAndTheWaitingPull() {
    var run = byHand(Sink.queue());
    var pull = run.second().pull();
    run.second().cancel();
    assertThat(run.first().expectCancellation()).isInstanceOf(NonFailureCancellation.class);
    assertThat(failureOf(pull)).isInstanceOf(StreamDetachedException.class);
  }

  @Test
  void pullingAgainFromTheCallbackUsesNoStack() {
    List<Integer> got = new ArrayList<>();
    var queue = queue(counted(20_000), 1, 20_000);
    simulation.runUntilIdle();
    drain(queue, got);
    simulation.runUntilIdle();
    assertThat(got).isEqualTo(emitted).hasSize(20_000);
  }

  private static void drain(SinkQueueWithCancel<Integer> queue, List<Integer> got) {
    queue
        .pull()
        .thenAccept(
            next ->
                next.ifPresent(
                    element -> {
                      got.add(element);
                      drain(queue, got);
                    }));
  }

  @Test
  void everyElementIsPulledOrDiscarded() {
    explore(
        200,
        simulation -> {
          var random = simulation.random();
          var queue = queue(anySource(), 3, 1 + random.nextInt(6));
          List<Integer> delivered = new ArrayList<>();
          List<CompletionStage<?>> pulls = new ArrayList<>();
          for (int step = random.nextInt(30); step > 0; step--) {
            pulls.add(queue.pull().thenAccept(next -> next.ifPresent(delivered::add)));
            if (random.nextBoolean()) {
              simulation.runUntilIdle();
            }
          }
          if (random.nextBoolean()) {
            queue.cancel();
          } else {
            materializer.shutdown();
          }
          assertAccountedFor(delivered);
          assertThat(delivered).isSorted();
          assertThat(pulls).allMatch(pull -> pull.toCompletableFuture().isDone());
        });
  }
}

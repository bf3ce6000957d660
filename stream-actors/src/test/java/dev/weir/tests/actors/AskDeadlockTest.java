package dev.weir.tests.actors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.OverflowStrategy;
import dev.weir.SourceQueueWithComplete;
import dev.weir.actors.stream.ActorFlow;
import dev.weir.function.Function;
import dev.weir.runtime.ActorRef;
import dev.weir.snapshot.Diagnosis;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** A snapshot follows a stream's ask to the queue that the actor waits for. */
class AskDeadlockTest extends ActorTest {
  private static final Duration HOUR = Duration.ofHours(1);

  private final AtomicReference<SourceQueueWithComplete<Integer>> queue = new AtomicReference<>();

  /** The actor feeds the stream that asks it, which gives two requests for each element. */
  private Diagnosis.Kind diagnosisWith(Function<ActorRef<Integer>, Job> request) {
    queue.set(
        Source.<Integer>queue(2, OverflowStrategy.backpressure(), 2)
            .mapConcat(n -> List.of(n, n))
            .via(
                ActorFlow.<Integer, Job, Integer>ask(
                    system, HOUR, (n, replyTo) -> request.apply(replyTo)))
            .to(Sink.ignore())
            .run(materializer));
    queue.get().offer(1);
    simulation.runUntilIdle();
    return await(materializer.snapshot()).streams().get(0).diagnosis().kind();
  }

  @Test
  void anAnswerThatWaitsForRoomInTheAskersQueueIsADeadlock() {
    assertThat(
            diagnosisWith(
                replyTo -> context -> queue.get().offer(1).thenRun(() -> replyTo.tell(1))))
        .isEqualTo(Diagnosis.Kind.DEADLOCKED);
  }

  @Test
  void anAnswerThatMayComeForOtherReasonsIsNone() {
    assertThat(diagnosisWith(replyTo -> context -> {})).isEqualTo(Diagnosis.Kind.WAITING);
  }
}

package dev.weir.tests.sources;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.BufferOverflowException;
import dev.weir.Done;
import dev.weir.OverflowStrategy;
import dev.weir.QueueOfferResult;
import dev.weir.SourceQueueWithComplete;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

final class OverflowQueueTest extends StreamTest {
  private static final QueueOfferResult ENQUEUED = QueueOfferResult.enqueued();
  private static final QueueOfferResult DROPPED = QueueOfferResult.dropped();

  private SourceQueueWithComplete<Integer> queue;
  private TestSink.Probe<Integer> sink;

  private void start(Source<Integer, SourceQueueWithComplete<Integer>> source) {
    sink = probe(source.mapMaterializedValue(handle -> queue = handle));
  }

  private List<QueueOfferResult> offer(int first, int last) {
    return numbers(first, last).stream().map(element -> await(queue.offer(element))).toList();
  }

  private void completeAndExpect(Integer... elements) {
    queue.complete();
    sink.request(elements.length).expectNextN(List.of(elements)).expectComplete();
    assertThat(await(queue.watchCompletion())).isEqualTo(Done.getInstance());
  }

  @Test
  void dropHeadKeepsTheYoungest() {
    start(Source.queue(3, OverflowStrategy.dropHead()));
    assertThat(offer(1, 5)).containsOnly(ENQUEUED);
    completeAndExpect(3, 4, 5);
    assertThat(discarded).containsExactly(1, 2);
  }

  @Test
  void dropTailReplacesTheYoungest() {
    start(Source.queue(3, OverflowStrategy.dropTail()));
    assertThat(offer(1, 5)).containsOnly(ENQUEUED);
    completeAndExpect(1, 2, 5);
    assertThat(discarded).containsExactly(3, 4);
  }

  @Test
  void dropBufferBeginsAnew() {
    start(Source.queue(3, OverflowStrategy.dropBuffer()));
    assertThat(offer(1, 5)).containsOnly(ENQUEUED);
    completeAndExpect(4, 5);
    assertThat(discarded).containsExactly(1, 2, 3);
  }

  @Test
  void dropNewLeavesTheElementWithTheCaller() {
    start(Source.queue(2, OverflowStrategy.dropNew()));
    assertThat(offer(1, 3)).containsExactly(ENQUEUED, ENQUEUED, DROPPED);
    completeAndExpect(1, 2);
    assertThat(discarded).isEmpty();
  }

  @Test
  void failNamesTheLimitToAllWhoWatch() {
    start(Source.queue(2, OverflowStrategy.fail()));
    QueueOfferResult third = offer(1, 3).get(2);
    Throwable failure = sink.expectError();
    assertThat(failure)
        .isInstanceOf(BufferOverflowException.class)
        .hasMessageContaining("bufferSize is 2");
    assertThat(third).isEqualTo(new QueueOfferResult.Failure(failure));
    assertThat(failureOf(queue.watchCompletion())).isSameAs(failure);
    assertThat(discarded).containsExactly(1, 2);
  }

  @Test
  void backpressureLetsSoManyOffersWait() {
    start(Source.queue(1, OverflowStrategy.backpressure(), 2));
    offer(1, 1);
    CompletionStage<QueueOfferResult> second = queue.offer(2);
    CompletionStage<QueueOfferResult> third = queue.offer(3);
    assertThat(failureOf(queue.offer(4))).hasMessageContaining("maxConcurrentOffers is 2");
    sink.requestNext(1);
    assertThat(await(second)).isSameAs(ENQUEUED);
    assertThat(third).isNotDone();
    completeAndExpect(2, 3);
    assertThat(await(third)).isSameAs(ENQUEUED);
  }

  @Test
  void withoutABufferOffersWaitForDemand() {
    start(Source.queue(0, OverflowStrategy.dropHead()));
    CompletionStage<QueueOfferResult> first = queue.offer(1);
    simulation.runUntilIdle();
    assertThat(first).isNotDone();
    CompletionStage<QueueOfferResult> second = queue.offer(2);
    sink.requestNext(2);
    assertThat(List.of(await(first), await(second))).containsExactly(DROPPED, ENQUEUED);
  }

  @Test
  void aCallerThatWaitsForItsAnswersDoesNotOverflowAStreamThatKeepsUp() {
    explore(
        20,
        simulation -> {
          start(Source.queue(1, OverflowStrategy.fail()));
          sink.request(1000).expectNoMessage(Duration.ofSeconds(1));
          CompletionStage<QueueOfferResult> last = queue.offer(1);
          for (int element : numbers(2, 300)) {
            last = last.thenCompose(answer -> queue.offer(element));
          }
          assertThat(await(last)).isSameAs(ENQUEUED);
          assertThat(offer(301, 400)).containsOnly(ENQUEUED);
          sink.expectNextN(numbers(1, 400));
        });
  }

  @Test
  void offersAfterCompleteAreRefusedAlike() {
    start(Source.queue(2, OverflowStrategy.backpressure()));
    offer(1, 1);
    queue.complete();
    assertThat(offer(2, 2)).containsExactly(QueueOfferResult.closed());
    completeAndExpect(1);
    assertThat(offer(3, 3)).containsExactly(QueueOfferResult.closed());
  }

  @Test
  void failingWaitsOnlyForElementsThatAreWanted() {
    start(Source.queue(2, OverflowStrategy.backpressure()));
    sink.request(1).expectNoMessage(Duration.ofSeconds(1));
    List<CompletionStage<QueueOfferResult>> answers = List.of(queue.offer(1), queue.offer(2));
    queue.fail(boom);
    sink.expectNext(1).expectError(boom);
    assertThat(answers).extracting(this::await).containsOnly(ENQUEUED);
    assertThat(discarded).containsExactly(2);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void everyOfferIsAnsweredAndEveryAcceptedElementAccountedFor() {
    explore(
        600,
        simulation -> {
          RandomGenerator random = simulation.random();
          OverflowStrategy[] strategies = OverflowStrategy.values();
          OverflowStrategy strategy = strategies[random.nextInt(strategies.length)];
          Ledger ledger = new Ledger();
          List<CompletionStage<?>> answers = new ArrayList<>();
          start(
              Source.<Integer>queue(random.nextInt(4), strategy, 1 + random.nextInt(3))
                  .map(ledger::deliver));
          ledger.play(
              simulation,
              materializer,
              sink,
              element ->
                  answers.add(
                      queue
                          .offer(element)
                          .thenApply(
                              answer -> answer.isEnqueued() && ledger.accepted.add(element))));
          if (random.nextBoolean()) {
            queue.fail(boom);
          } else {
            queue.complete();
          }
          ledger.settle(materializer, sink, discarded);
          answers.add(queue.watchCompletion());
          assertThat(answers).allMatch(answer -> answer.toCompletableFuture().isDone());
        });
  }

  @Test
  void aBusyBranchOfTheIslandDoesNotHoldBackAnAnswer() {
    List<CompletionStage<QueueOfferResult>> answers = new ArrayList<>();
    var busy =
        Source.range(1, 100_000).takeWhile(n -> !answers.get(0).toCompletableFuture().isDone());
    var count =
        Source.<Integer>queue(4, OverflowStrategy.backpressure())
            .mapMaterializedValue(queue -> answers.add(queue.offer(1)))
            .via(Flow.fromSinkAndSourceCoupled(Sink.<Integer>never(), busy))
            .runWith(Sink.count(), materializer);
    assertThat(simulation.await(count)).isLessThan(100_000);
  }
}

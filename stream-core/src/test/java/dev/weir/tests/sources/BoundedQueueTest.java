package dev.weir.tests.sources;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.AbruptTerminationException;
import dev.weir.BoundedSourceQueue;
import dev.weir.NotUsed;
import dev.weir.QueueOfferResult;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

final class BoundedQueueTest extends StreamTest {
  private BoundedSourceQueue<Integer> queue;
  private TestSink.Probe<Integer> sink;

  private void start(Source<Integer, BoundedSourceQueue<Integer>> source) {
    sink = probe(source.mapMaterializedValue(handle -> queue = handle));
  }

  private List<QueueOfferResult> offer(int first, int last) {
    return numbers(first, last).stream().map(queue::offer).toList();
  }

  @Test
  void holdsExactlyItsSizeAndRefusesOnTheCallersThread() {
    start(Source.queue(10));
    assertThat(offer(1, 10)).containsOnly(QueueOfferResult.enqueued());
    assertThat(queue.offer(11)).isSameAs(QueueOfferResult.dropped());
    assertThat(queue.size()).isEqualTo(10);
    sink.requestNext(1);
    assertThat(offer(12, 13))
        .containsExactly(QueueOfferResult.enqueued(), QueueOfferResult.dropped());
    assertThat(discarded).isEmpty();
  }

  @Test
  void aHugeBoundCostsNothingUntilItIsUsed() {
    start(Source.queue(Integer.MAX_VALUE));
    assertThat(offer(1, 5000)).containsOnly(QueueOfferResult.enqueued());
    sink.request(5000).expectNextN(numbers(1, 5000));
  }

  @Test
  void offersAfterCompleteAreRefusedAlikeAndTheRestIsDelivered() {
    start(Source.queue(4));
    offer(1, 2);
    queue.complete();
    queue.complete();
    assertThat(queue.isCompleted()).isTrue();
    assertThat(queue.offer(3)).isSameAs(QueueOfferResult.closed());
    sink.request(2).expectNext(1, 2).expectComplete();
    assertThat(queue.offer(4)).isSameAs(QueueOfferResult.closed());
  }

  @Test
  void failingWaitsOnlyForElementsThatAreWanted() {
    start(Source.queue(4));
    sink.request(1).expectNoMessage(Duration.ofSeconds(1));
    offer(1, 3);
    queue.fail(boom);
    assertThat(queue.offer(4)).isEqualTo(new QueueOfferResult.Failure(boom));
    sink.expectNext(1).expectError(boom);
    assertThat(discarded).containsExactly(2, 3);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void failingTooLateIsLogged() {
    start(Source.queue(4));
    queue.complete();
    queue.fail(boom);
    sink.expectComplete();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void anOfferTellsWhyTheStreamStopped() {
    start(Source.queue(4));
    sink.cancel();
    simulation.runUntilIdle();
    assertThat(queue.offer(1)).isSameAs(QueueOfferResult.closed());
    start(Source.queue(4));
    sink.cancel(boom);
    simulation.runUntilIdle();
    assertThat(queue.offer(1)).isEqualTo(new QueueOfferResult.Failure(boom));
    start(Source.queue(4));
    shutDown();
    assertThat(((QueueOfferResult.Failure) queue.offer(1)).cause())
        .isInstanceOf(AbruptTerminationException.class);
  }

  @Test
  void createHandsEachRunsQueueToTheProducer() {
    Source<Integer, NotUsed> source =
        Source.create(
            2,
            handle -> {
              numbers(1, 3).forEach(handle::offer);
              handle.complete();
            });
    assertThat(run(source)).containsExactly(1, 2);
    assertThat(run(source)).containsExactly(1, 2);
    assertThat(failureOf(Source.create(2, handle -> failOn(1, 1)))).isSameAs(boom);
  }

  @Test
  void everyAcceptedElementIsAccountedFor() {
    explore(
        200,
        simulation -> {
          Ledger ledger = new Ledger();
          start(Source.<Integer>queue(1 + simulation.random().nextInt(6)).map(ledger::deliver));
          ledger.play(
              simulation,
              materializer,
              sink,
              element -> {
                if (queue.offer(element).isEnqueued()) {
                  ledger.accepted.add(element);
                }
              });
          if (simulation.random().nextBoolean()) {
            queue.fail(boom);
          } else {
            queue.complete();
          }
          ledger.settle(materializer, sink, discarded);
        });
  }
}

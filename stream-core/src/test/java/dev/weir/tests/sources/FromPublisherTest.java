package dev.weir.tests.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.SubmissionPublisher;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

final class FromPublisherTest extends StreamTest {
  /** Does only what the test tells it to, right or wrong. */
  private static class Puppet implements Publisher<Integer>, Subscription {
    final List<Long> requests = new ArrayList<>();
    Subscriber<? super Integer> subscriber;
    int cancellations;

    @Override
    public void subscribe(Subscriber<? super Integer> newcomer) {
      subscriber = newcomer;
      newcomer.onSubscribe(this);
    }

    @Override
    public void request(long n) {
      requests.add(n);
    }

    @Override
    public void cancel() {
      cancellations++;
    }

    long requested() {
      return requests.stream().mapToLong(Long::longValue).sum();
    }

    void send(int first, int last) {
      numbers(first, last).forEach(subscriber::onNext);
    }
  }

  private final Puppet puppet = new Puppet();

  private TestSink.Probe<Integer> start(Publisher<Integer> publisher) {
    TestSink.Probe<Integer> sink =
        probe(Source.<Integer>fromPublisher(publisher).addAttributes(Attributes.inputBuffer(4, 4)));
    simulation.runUntilIdle();
    return sink;
  }

  @Test
  void requestsInBatchesWithinTheInputBuffer() {
    TestSink.Probe<Integer> sink = start(puppet);
    puppet.send(1, 4);
    sink.requestNext(1).expectNoMessage(Duration.ofSeconds(1));
    assertThat(puppet.requests).containsExactly(4L);
    sink.requestNext(2).expectNoMessage(Duration.ofSeconds(1));
    assertThat(puppet.requests).containsExactly(4L, 2L);
  }

  @Test
  void bufferedElementsArriveBeforeAFailure() {
    TestSink.Probe<Integer> sink = start(puppet);
    puppet.send(1, 3);
    puppet.subscriber.onError(boom);
    sink.expectNoMessage(Duration.ofSeconds(1)).request(3).expectNext(1, 2, 3).expectError(boom);
    assertThat(puppet.cancellations).isZero();
    assertThat(puppet.requests).containsExactly(4L);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void completionNeedsNoDemand() {
    TestSink.Probe<Integer> sink = start(puppet);
    puppet.subscriber.onComplete();
    sink.expectComplete();
  }

  @Test
  void cancellingDiscardsWhatIsBufferedAndWhatStillComes() {
    TestSink.Probe<Integer> sink = start(puppet);
    puppet.send(1, 2);
    sink.cancel();
    simulation.runUntilIdle();
    puppet.send(3, 4);
    assertThat(puppet.cancellations).isOne();
    assertThat(discarded).containsExactly(1, 2, 3, 4);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aFailureThatTheStreamNeverReachesIsLoggedOnce() {
    TestSink.Probe<Integer> sink = start(puppet);
    puppet.send(1, 1);
    puppet.subscriber.onError(boom);
    sink.cancel();
    simulation.runUntilIdle();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void aSubscriptionThatComesAfterTheEndIsCancelled() {
    Subscriber<Integer> subscriber =
        Source.<Integer>asSubscriber().to(Sink.cancelled()).run(materializer);
    simulation.runUntilIdle();
    puppet.subscribe(subscriber);
    assertThat(puppet.cancellations).isOne();
    assertThat(puppet.requests).isEmpty();
  }

  @Test
  void asSubscriberCancelsASecondSubscriptionAndGoesOn() {
    Pair<Subscriber<Integer>, CompletionStage<List<Integer>>> run =
        Source.<Integer>asSubscriber().toMat(Sink.<Integer>seq(), Keep.both()).run(materializer);
    Puppet second = new Puppet();
    puppet.subscribe(run.first());
    second.subscribe(run.first());
    simulation.runUntilIdle();
    puppet.send(1, 2);
    puppet.subscriber.onComplete();
    assertThat(await(run.second())).containsExactly(1, 2);
    assertThat(second.cancellations).isOne();
  }

  @Test
  void exchangesElementsWithTheJdksPublisher() {
    Pair<java.util.concurrent.Flow.Subscriber<Integer>, CompletionStage<List<Integer>>> handedOut =
        Source.<Integer>asFlowSubscriber()
            .toMat(Sink.<Integer>seq(), Keep.both())
            .run(materializer);
    CompletionStage<List<Integer>> subscribed;
    try (SubmissionPublisher<Integer> publisher = new SubmissionPublisher<>(Runnable::run, 1024)) {
      publisher.subscribe(handedOut.first());
      subscribed = Source.<Integer>fromFlowPublisher(publisher).runWith(Sink.seq(), materializer);
      simulation.runUntilIdle();
      numbers(1, 1000).forEach(publisher::submit);
    }
    assertThat(await(subscribed)).isEqualTo(numbers(1, 1000));
    assertThat(await(handedOut.second())).isEqualTo(numbers(1, 1000));
  }

  @Test
  void aFloodFromInsideRequestIsCancelledAndNamed() {
    Puppet flood =
        new Puppet() {
          @Override
          public void request(long n) {
            for (int i = 1; cancellations == 0; i++) {
              subscriber.onNext(i);
            }
          }
        };
    assertThat(start(flood).request(9).expectNext(1, 2, 3, 4).expectError())
        .hasMessageContaining("rule 1.1");
    assertThat(flood.cancellations).isOne();
    assertThat(discarded).containsExactly(5);
  }

  @Test
  void aSignalBeforeOnSubscribeIsNamed() {
    assertThat(start(s -> s.onNext(1)).expectError()).hasMessageContaining("rule 1.9");
    assertThat(start(Subscriber::onComplete).expectError()).hasMessageContaining("rule 1.9");
    assertThat(start(s -> s.onError(boom)).expectError())
        .hasMessageContaining("rule 1.9")
        .hasCause(boom);
    assertThat(discarded).containsExactly(1);
  }

  @Test
  void aCallThatThrowsIsNamed() {
    assertThat(start(s -> failOn(1, 1)).expectError())
        .hasMessageContaining("rule 1.9")
        .hasCause(boom);
    Puppet throwing =
        new Puppet() {
          @Override
          public void request(long n) {
            throw boom;
          }

          @Override
          public void cancel() {
            throw new UnsupportedOperationException();
          }
        };
    assertThat(start(throwing).expectError()).hasMessageContaining("rule 3.16").hasCause(boom);
    assertThat(log.failures()).singleElement().asString().contains("rule 3.15");
  }

  @Test
  void nullIsThrownBackAndNamed() {
    TestSink.Probe<Integer> sink = start(puppet);
    assertThatThrownBy(() -> puppet.subscriber.onNext(null))
        .isInstanceOf(NullPointerException.class);
    assertThat(sink.expectError()).hasMessageContaining("rule 2.13");
    assertThat(puppet.cancellations).isOne();
  }

  @Test
  void subscribingTwiceIsNamed() {
    TestSink.Probe<Integer> sink = start(puppet);
    Puppet second = new Puppet();
    second.subscribe(puppet.subscriber);
    assertThat(sink.expectError()).hasMessageContaining("rule 2.12");
    assertThat(List.of(puppet.cancellations, second.cancellations)).containsExactly(1, 1);
  }

  @Test
  void signalsAfterTheEndAreLoggedOnce() {
    TestSink.Probe<Integer> sink = start(puppet);
    puppet.subscriber.onComplete();
    puppet.send(1, 2);
    sink.request(1).expectComplete();
    assertThat(discarded).containsExactly(1, 2);
    assertThat(log.failures()).singleElement().asString().contains("rule 1.7");
  }

  @Test
  void everyElementIsAccountedFor() {
    explore(
        200,
        simulation -> {
          RandomGenerator random = simulation.random();
          Puppet publisher = new Puppet();
          Ledger ledger = new Ledger();
          TestSink.Probe<Integer> sink =
              probe(
                  Source.<Integer>fromPublisher(publisher)
                      .addAttributes(Attributes.inputBuffer(1, 1 + random.nextInt(8)))
                      .map(ledger::deliver));
          simulation.runUntilIdle();
          ledger.play(
              simulation,
              materializer,
              sink,
              element -> {
                if (ledger.accepted.size() < publisher.requested()) {
                  ledger.accepted.add(element);
                  publisher.subscriber.onNext(element);
                }
              });
          if (random.nextBoolean()) {
            publisher.subscriber.onError(boom);
          } else {
            publisher.subscriber.onComplete();
          }
          ledger.settle(materializer, sink, discarded);
        });
  }
}

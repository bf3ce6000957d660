package dev.weir.tests.sinks;

import static dev.weir.stream.AsPublisher.WITHOUT_FANOUT;
import static dev.weir.stream.AsPublisher.WITH_FANOUT;
import static dev.weir.tests.sinks.Recorder.COMPLETE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.AbruptTerminationException;
import dev.weir.NonFailureCancellation;
import dev.weir.StreamDetachedException;
import dev.weir.graph.Attributes;
import dev.weir.stream.AsPublisher;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.reactivestreams.FlowAdapters;
import org.reactivestreams.Publisher;

class PublisherSinkTest extends SinkTestBase {
  private Publisher<Integer> publish(Source<Integer, ?> source, AsPublisher fanout) {
    return source.runWith(Sink.asPublisher(fanout), materializer);
  }

  @ParameterizedTest
  @EnumSource
  void asksUpstreamOnlyForWhatWasRequested(AsPublisher fanout) {
    var publisher = publish(counted(4), fanout);
    simulation.advance(Duration.ofDays(1));
    assertThat(emitted).isEmpty();
    var subscriber = Recorder.on(publisher, 2);
    simulation.runUntilIdle();
    assertThat(subscriber.signals).containsExactly(1, 2);
    assertThat(emitted).containsExactly(1, 2);
    subscriber.subscription.request(Long.MAX_VALUE);
    subscriber.subscription.request(Long.MAX_VALUE);
    simulation.runUntilIdle();
    assertThat(subscriber.signals).containsExactly(1, 2, 3, 4, COMPLETE);
  }

  @ParameterizedTest
  @EnumSource
  void aLateSubscriberHearsHowTheStreamEnded(AsPublisher fanout) {
    var completed = publish(Source.empty(), fanout);
    var failed = publish(Source.failed(boom), fanout);
    var aborted = publish(Source.never(), fanout);
    simulation.runUntilIdle();
    shutDown();
    assertThat(Recorder.on(completed, 0).signals).containsExactly(COMPLETE);
    assertThat(Recorder.on(failed, 0).signals).containsExactly(boom);
    assertThat(Recorder.on(aborted, 0).signals)
        .singleElement()
        .isInstanceOf(AbruptTerminationException.class);
    assertThat(log.failures()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void theFailureOfADroppedPublisherIsLogged(AsPublisher fanout) {
    Source.failed(boom).to(Sink.asFlowPublisher(fanout)).run(materializer);
    simulation.runUntilIdle();
    assertThat(log.failures()).containsExactly(boom);
  }

  @ParameterizedTest
  @EnumSource
  void cancellingInOnNextStopsAtOnce(AsPublisher fanout) {
    var run = byHand(Sink.asPublisher(fanout));
    var subscriber = Recorder.on(run.second(), 10);
    subscriber.reaction =
        signal -> {
          if (signal.equals(1)) {
            subscriber.subscription.cancel();
          }
        };
    assertThat(run.first().sendNext(1).expectCancellation())
        .isInstanceOf(NonFailureCancellation.class);
    assertThat(subscriber.signals).containsExactly(1);
    assertThat(log.failures()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aSubscriberThatThrowsHasCancelledWithThatCause(AsPublisher fanout) {
    for (Object culprit : List.of(Recorder.SUBSCRIBED, 2)) {
      log.clear();
      var run = watched(counted(9), Sink.asPublisher(fanout));
      var subscriber = Recorder.on(run.second(), 10);
      subscriber.reaction = signal -> failOn(culprit, signal);
      assertThat(failureOf(run.first())).isSameAs(boom);
      simulation.runUntilIdle();
      assertThat(subscriber.signals).isEqualTo(culprit.equals(2) ? List.of(1, 2) : List.of());
      assertThat(log.failures()).containsExactly(boom);
    }
  }

  @ParameterizedTest
  @EnumSource
  void whatOnCompleteThrowsIsLogged(AsPublisher fanout) {
    var subscriber = Recorder.on(publish(counted(1), fanout), 10);
    subscriber.reaction = signal -> failOn(COMPLETE, signal);
    simulation.runUntilIdle();
    assertThat(subscriber.signals).containsExactly(1, COMPLETE);
    assertThat(log.failures()).containsExactly(boom);
  }

  @ParameterizedTest
  @EnumSource
  void aBadRequestFailsTheSubscriberAndNamesTheRule(AsPublisher fanout) {
    var run = byHand(Sink.asPublisher(fanout));
    var subscriber = Recorder.on(run.second(), 0);
    simulation.runUntilIdle();
    subscriber.subscription.request(-3);
    Throwable cause = run.first().expectCancellation();
    assertThat(cause)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("3.9", "-3");
    assertThat(subscriber.signals).containsExactly(cause);
    assertThat(log.failures()).isEmpty();
  }

  @Test
  void withoutFanOutASecondSubscriberIsRefused() {
    var publisher = publish(counted(2), WITHOUT_FANOUT);
    var first = Recorder.on(publisher, 5);
    var second = Recorder.on(publisher, 5);
    simulation.runUntilIdle();
    assertThat(first.signals).containsExactly(1, 2, COMPLETE);
    assertThat(second.signals)
        .singleElement()
        .isInstanceOf(IllegalStateException.class)
        .asString()
        .contains("WITH_FANOUT");
  }

  @Test
  void theFastestSubscriberLeadsByNoMoreThanTheBuffer() {
    var sink = Sink.<Integer>asPublisher(WITH_FANOUT).addAttributes(Attributes.inputBuffer(3, 3));
    var publisher = counted(6).runWith(sink, materializer);
    var fast = Recorder.on(publisher, 100);
    var slow = Recorder.on(publisher, 1);
    simulation.runUntilIdle();
    assertThat(fast.signals).containsExactly(1, 2, 3, 4);
    var newcomer = Recorder.on(publisher, 100);
    slow.subscription.request(2);
    simulation.runUntilIdle();
    assertThat(fast.signals).startsWith(1, 2, 3, 4, 5, 6);
    assertThat(slow.signals).containsExactly(1, 2, 3);
    slow.subscription.request(3);
    simulation.runUntilIdle();
    assertThat(slow.signals).containsExactly(1, 2, 3, 4, 5, 6, COMPLETE).isEqualTo(fast.signals);
    assertThat(newcomer.signals).containsExactly(2, 3, 4, 5, 6, COMPLETE);
  }

  @Test
  void subscribersThatLeaveDoNotHoldUpTheRest() {
    var publisher = publish(counted(1000), WITH_FANOUT);
    var idle = Recorder.on(publisher, 0);
    var thrower = Recorder.on(publisher, 5);
    thrower.reaction = signal -> failOn(2, signal);
    var steady = Recorder.on(publisher, Long.MAX_VALUE);
    simulation.runUntilIdle();
    assertThat(steady.signals).isEqualTo(numbers(1, 256));
    idle.subscription.cancel();
    simulation.runUntilIdle();
    assertThat(steady.signals).hasSize(1001).endsWith(1000, COMPLETE);
    assertThat(discarded).isEmpty();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void aFailureReachesEverySubscriberWithoutDemand() {
    var publisher = publish(failingAfter(2), WITH_FANOUT);
    var fast = Recorder.on(publisher, 5);
    var slow = Recorder.on(publisher, 0);
    simulation.runUntilIdle();
    assertThat(fast.signals).endsWith(boom);
    assertThat(slow.signals).containsExactly(boom);
  }

  @Test
  void afterAllHaveCancelledALateSubscriberFails() {
    var publisher = publish(Source.never(), WITH_FANOUT);
    var first = Recorder.on(publisher, 1);
    simulation.runUntilIdle();
    first.subscription.cancel();
    StreamTestKit.assertAllStagesStopped(materializer);
    assertThat(Recorder.on(publisher, 1).signals)
        .singleElement()
        .isInstanceOf(StreamDetachedException.class);
  }

  @Test
  void fromSubscriberFeedsEitherFlavour() {
    var reactive = new Recorder(5);
    var jdk = new Recorder(5);
    Source.range(1, 2).runWith(Sink.fromSubscriber(reactive), materializer);
    Source.<Integer>failed(boom)
        .runWith(Sink.fromFlowSubscriber(FlowAdapters.toFlowSubscriber(jdk)), materializer);
    simulation.runUntilIdle();
    assertThat(reactive.signals).containsExactly(1, 2, COMPLETE);
    assertThat(jdk.signals).containsExactly(boom);
    assertThat(log.failures()).isEmpty();
  }

  @Test
  void aSubscriberHearsOfARunThatCouldNotStart() {
    var subscriber = new Recorder(5);
    var graph =
        Source.single(1)
            .to(Sink.fromSubscriber(subscriber).mapMaterializedValue(v -> failOn(v, v)));
    assertThatThrownBy(() -> graph.run(materializer)).isSameAs(boom);
    assertThat(subscriber.signals).containsExactly(boom);
  }

  @ParameterizedTest
  @EnumSource
  void everyElementReachesASubscriberOrIsDiscarded(AsPublisher fanout) {
    explore(
        200,
        simulation -> {
          var random = simulation.random();
          var sink =
              Sink.<Integer>asPublisher(fanout)
                  .addAttributes(Attributes.inputBuffer(1, 1 + random.nextInt(6)));
          var publisher = anySource().runWith(sink, materializer);
          List<Recorder> subscribers = new ArrayList<>(List.of(Recorder.on(publisher, 0)));
          simulation.runUntilIdle();
          for (int step = 0; step < 20; step++) {
            var subscription = subscribers.get(random.nextInt(subscribers.size())).subscription;
            int choice = random.nextInt(12);
            if (choice == 0 || subscription == null) {
              subscribers.add(Recorder.on(publisher, random.nextInt(3)));
            } else if (choice == 1) {
              subscription.cancel();
            } else if (choice < 7) {
              subscription.request(choice);
            } else {
              simulation.runUntilIdle();
            }
          }
          shutDown();
          Set<Integer> delivered = new HashSet<>();
          for (Recorder subscriber : subscribers) {
            var got =
                subscriber.signals.stream()
                    .filter(Integer.class::isInstance)
                    .map(Integer.class::cast)
                    .toList();
            if (!got.isEmpty()) {
              assertThat(got).isEqualTo(numbers(got.get(0), got.get(0) + got.size() - 1));
            }
            delivered.addAll(got);
          }
          assertAccountedFor(delivered);
        });
  }

  @Test
  void badArgumentsAreRefusedByName() {
    assertThatThrownBy(() -> Sink.asPublisher(null)).hasMessage("fanout must not be null");
    assertThatThrownBy(() -> Sink.fromSubscriber(null)).hasMessage("subscriber must not be null");
    assertThatThrownBy(() -> Sink.fromFlowSubscriber(null))
        .hasMessage("subscriber must not be null");
  }
}

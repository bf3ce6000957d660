package dev.weir.tests.hubs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.AbruptTerminationException;
import dev.weir.Done;
import dev.weir.NonFailureCancellation;
import dev.weir.NotUsed;
import dev.weir.StreamDetachedException;
import dev.weir.graph.Attributes;
import dev.weir.hubs.MergeHub;
import dev.weir.hubs.MergeHub.DrainingControl;
import dev.weir.hubs.MergeHub.ProducerFailed;
import dev.weir.hubs.MergeHub.ProducerRefused;
import dev.weir.hubs.MergeHubSettings;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

class MergeHubTest extends HubTest {
  private static final MergeHubSettings DEFAULTS = MergeHubSettings.create();

  private Sink<Integer, NotUsed> sink;
  private DrainingControl control;

  private <M> M start(MergeHubSettings settings, Sink<Integer, M> consumer) {
    var running =
        MergeHub.withDraining(Integer.class, settings)
            .toMat(consumer, Keep.both())
            .run(materializer);
    sink = running.first().first();
    control = running.first().second();
    return running.second();
  }

  private TestSink.Probe<Integer> start(MergeHubSettings settings) {
    return start(settings, TestSink.create());
  }

  private void produce(Source<Integer, ?> source) {
    source.runWith(sink, materializer);
  }

  @Test
  void drainingAtOnceDeliversAllFromProducersWhoseRunHasReturned() {
    explore(
        50,
        seed -> {
          CompletionStage<List<Integer>> all = start(DEFAULTS, Sink.seq());
          produce(Source.range(1, 100));
          produce(Source.range(101, 200));
          CompletionStage<Done> drained = control.drainAndComplete();
          assertThat(await(all)).filteredOn(n -> n <= 100).isEqualTo(numbers(1, 100));
          assertThat(await(all)).filteredOn(n -> n > 100).isEqualTo(numbers(101, 200));
          assertThat(await(drained)).isEqualTo(Done.getInstance());
          assertAllStopped();
        });
  }

  @Test
  void aCallerThatGivesUpOnDrainingDoesNotSpoilItForAnother() {
    var control = MergeHub.withDraining(Integer.class).to(Sink.ignore()).run(materializer).second();

    control.drainAndComplete().toCompletableFuture().cancel(false);

    assertThat(await(control.drainAndComplete())).isEqualTo(Done.getInstance());
  }

  @Test
  void eachRunIsAHubOfItsOwn() {
    var blueprint = MergeHub.of(Integer.class).toMat(TestSink.<Integer>create(), Keep.both());
    var first = blueprint.run(materializer);
    var second = blueprint.run(materializer);
    Source.single(1).runWith(first.first(), materializer);
    Source.single(2).runWith(second.first(), materializer);
    first.second().request(2).expectNext(1).expectNoMessage(A_WHILE);
    second.second().request(2).expectNext(2).expectNoMessage(A_WHILE);
  }

  @Test
  void backpressuresEachProducerByItsOwnBuffer() {
    TestSink.Probe<Integer> consumer = start(DEFAULTS.withPerProducerBufferSize(3));
    TestSource.Probe<Integer> full = producer(sink);
    full.sendNext(1).sendNext(2).sendNext(3).expectNoMessage(A_WHILE);
    producer(sink).expectRequest();
    consumer.request(2).expectNext(1, 2);
    full.sendNext(4).sendNext(5).expectNoMessage(A_WHILE);
  }

  @Test
  void buffersSixteenByDefault() {
    Sink<Integer, NotUsed> hub = MergeHub.of(Integer.class).to(Sink.never()).run(materializer);
    Source.range(1, 100).runWith(hub, materializer);
    simulation.runUntilIdle();
    shutDown();
    assertThat(discarded).isEqualTo(numbers(1, 16));
  }

  @Test
  void producersTakeTurns() {
    TestSink.Probe<Integer> consumer = start(DEFAULTS.withPerProducerBufferSize(256));
    numbers(1, 3).forEach(n -> produce(Source.repeat(n)));
    simulation.runUntilIdle();
    for (int round = 0; round < 5; round++) {
      List<Integer> taken = consumer.request(48).expectNextN(48);
      numbers(1, 3).forEach(n -> assertThat(Collections.frequency(taken, n)).isEqualTo(16));
    }
  }

  @Test
  void aFailedProducerIsLoggedOnceAndTheHubGoesOn() {
    TestSink.Probe<Integer> consumer = start(DEFAULTS);
    produce(Source.failed(boom));
    produce(Source.range(1, 10));
    produce(Source.never());
    consumer.request(11).expectNextN(numbers(1, 10)).expectNoMessage(A_WHILE);
    shutDown();
    assertThat(log.messages()).hasSize(1);
    assertThat(log.failures().get(0)).isInstanceOf(ProducerFailed.class).cause().isSameAs(boom);
  }

  @Test
  void theCallbackTakesThePlaceOfTheLog() {
    List<ProducerFailed> told = new ArrayList<>();
    var all = start(DEFAULTS.withOnProducerFailure(told::add), Sink.seq());
    produce(failingAfter(3));
    control.drainAndComplete();
    assertThat(await(all)).containsExactly(1, 2, 3);
    assertThat(told).extracting(Throwable::getCause).containsExactly(boom);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aCallbackThatThrowsIsLoggedWithTheFailure() {
    RuntimeException thrown = new RuntimeException("callback");
    start(
        DEFAULTS.withOnProducerFailure(
            failure -> {
              throw thrown;
            }));
    produce(Source.failed(boom));
    await(control.drainAndComplete());
    assertThat(log.failures()).singleElement().extracting(Throwable::getCause).isSameAs(thrown);
    assertThat(log.failures().get(0).getSuppressed()[0]).cause().isSameAs(boom);
  }

  @Test
  void aProducerCanFailTheHubAfterItsOwnElements() {
    TestSink.Probe<Integer> consumer = start(DEFAULTS.withFailOnProducerFailure(true));
    TestSource.Probe<Integer> other = producer(sink);
    produce(failingAfter(2));
    consumer.expectNoMessage(A_WHILE);
    Throwable failure = consumer.request(2).expectNext(1, 2).expectError();
    assertThat(failure).isInstanceOf(ProducerFailed.class).cause().isSameAs(boom);
    other.expectCancellationWithCause(failure);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void drainingDoesNotHideAFailureThatIsToFailTheHub() {
    explore(
        50,
        seed -> {
          var all = start(DEFAULTS.withFailOnProducerFailure(true), Sink.seq());
          produce(failingAfter(seed.random().nextInt(3)));
          produce(Source.single(7));
          assertThat(failureOf(control.drainAndComplete())).isInstanceOf(ProducerFailed.class);
          assertThat(failureOf(all)).cause().isSameAs(boom);
        });
  }

  @Test
  void aFailureThatComesTooLateToFailTheHubIsLogged() {
    TestSink.Probe<Integer> consumer = start(DEFAULTS.withFailOnProducerFailure(true));
    produce(failingAfter(2));
    consumer.expectNoMessage(A_WHILE).cancel();
    simulation.runUntilIdle();
    assertThat(discarded).endsWith(1, 2);
    assertThat(log.failures()).extracting(Throwable::getCause).containsExactly(boom);
  }

  @Test
  void aProducerThatIsStoppedAbruptlyCountsAsFailed() {
    TestSink.Probe<Integer> consumer = start(DEFAULTS.withFailOnProducerFailure(true));
    Materializer other = otherMaterializer();
    Source.<Integer>never().runWith(sink, other);
    other.shutdown();
    assertThat(consumer.expectError()).cause().isInstanceOf(AbruptTerminationException.class);
  }

  @Test
  void cancellationReachesPresentAndLaterProducersWithItsCause() {
    TestSink.Probe<Integer> consumer = start(DEFAULTS);
    TestSource.Probe<Integer> present = producer(sink).sendNext(1);
    produce(Source.single(2));
    consumer.expectNoMessage(A_WHILE).cancel(boom);
    present.expectCancellationWithCause(boom);
    producer(sink).expectCancellationWithCause(boom);
    assertThat(failureOf(control.drainAndComplete())).isSameAs(boom);
    assertAllStopped();
    assertThat(discarded).containsExactlyInAnyOrder(1, 2);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void drainingFailsIfTheConsumerWantsNoMore() {
    TestSink.Probe<Integer> consumer = start(DEFAULTS);
    TestSource.Probe<Integer> present = producer(sink);
    CompletionStage<Done> drained = control.drainAndComplete();
    consumer.cancel();
    assertThat(present.expectCancellation()).isInstanceOf(NonFailureCancellation.class);
    assertThat(failureOf(drained)).isInstanceOf(StreamDetachedException.class);
  }

  @Test
  void drainingRefusesLaterProducersAndNeedsNoDemandToComplete() {
    TestSink.Probe<Integer> consumer = start(DEFAULTS);
    TestSource.Probe<Integer> present = producer(sink);
    control.drainAndComplete();
    assertThat(producer(sink).expectCancellation())
        .isInstanceOf(ProducerRefused.class)
        .hasMessageContaining("drainAndComplete");
    present.sendNext(1).sendComplete();
    consumer.expectNoMessage(A_WHILE).requestNext(1).expectComplete();
    await(control.drainAndComplete());
    assertThat(producer(sink).expectCancellation()).isInstanceOf(ProducerRefused.class);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aShutdownWhileDrainingIsAFailure() {
    var all = start(DEFAULTS, Sink.seq());
    produce(Source.never());
    CompletionStage<Done> drained = control.drainAndComplete();
    shutDown();
    assertThat(failureOf(drained)).isInstanceOf(AbruptTerminationException.class);
    assertThat(failureOf(all)).isInstanceOf(AbruptTerminationException.class);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void theLimitCountsDepartedProducersOnlyWhileTheyHaveElements() {
    TestSink.Probe<Integer> consumer = start(DEFAULTS.withMaxProducers(1));
    for (int i = 0; i < 3; i++) {
      produce(Source.empty());
      simulation.runUntilIdle();
    }
    produce(Source.single(1));
    simulation.runUntilIdle();
    for (int i = 0; i < 3; i++) {
      assertThat(producer(sink).expectCancellation())
          .isInstanceOf(ProducerRefused.class)
          .hasMessageContaining("limit of 1 (maxProducers)");
    }
    assertThat(log.failures()).singleElement().isInstanceOf(ProducerRefused.class);
    consumer.requestNext(1);
    producer(sink).sendNext(2);
    consumer.requestNext(2);
  }

  @Test
  void aProducerThatFailsToMaterializeLeavesAgain() {
    TestSink.Probe<Integer> consumer = start(DEFAULTS.withFailOnProducerFailure(true));
    var broken = Source.single(1).to(sink).mapMaterializedValue(value -> failOn(value, value));
    assertThatThrownBy(() -> broken.run(materializer)).isSameAs(boom);
    control.drainAndComplete();
    consumer.expectComplete();
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void theProducersHookServesIfTheHubHasNone() {
    Materializer other = otherMaterializer();
    Sink<Integer, NotUsed> hub = MergeHub.of(Integer.class).to(Sink.never()).run(other);
    List<Integer> lost = new ArrayList<>();
    Source.range(1, 3)
        .runWith(hub.addAttributes(Attributes.onDiscard(Integer.class, lost::add)), materializer);
    simulation.runUntilIdle();
    other.shutdown();
    await(other.whenTerminated());
    assertThat(lost).containsExactly(1, 2, 3);
  }

  @Test
  void refusesBadArguments() {
    assertThatThrownBy(() -> MergeHub.of(Integer.class, 0))
        .hasMessage("perProducerBufferSize must be at least 1, but is 0");
    assertThatThrownBy(() -> MergeHub.withDraining(Integer.class, Integer.MAX_VALUE))
        .hasMessageContaining("at most 16777216");
    assertThatThrownBy(() -> MergeHub.of(null)).hasMessage("type must not be null");
    assertThatThrownBy(() -> MergeHub.of(Integer.class, null)).hasMessageContaining("settings");
    assertThatThrownBy(() -> DEFAULTS.withMaxProducers(0)).hasMessageContaining("maxProducers");
    assertThatThrownBy(() -> DEFAULTS.withOnProducerFailure(null)).hasMessageContaining("callback");
  }
}

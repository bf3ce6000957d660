package dev.weir.tests.hubs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.AbruptTerminationException;
import dev.weir.NotUsed;
import dev.weir.hubs.PartitionHub;
import dev.weir.hubs.PartitionHub.ConsumerInfo;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToLongBiFunction;
import org.junit.jupiter.api.Test;

class PartitionHubTest extends HubTest {
  private Source<Integer, NotUsed> hub;

  private static Sink<Integer, Source<Integer, NotUsed>> modulo(int consumers, int bufferSize) {
    return PartitionHub.of(Integer.class, (size, n) -> n % size, consumers, bufferSize);
  }

  private TestSource.Probe<Integer> start(Sink<Integer, Source<Integer, NotUsed>> sink) {
    var running = TestSource.<Integer>create().toMat(sink, Keep.both()).run(materializer);
    hub = running.second();
    return running.first();
  }

  private ToLongBiFunction<ConsumerInfo, Integer> roundRobinFailingOn(int culprit) {
    AtomicInteger next = new AtomicInteger();
    return (info, n) -> {
      failOn(culprit, n);
      return info.consumerIdByIdx(next.getAndIncrement() % info.size());
    };
  }

  @Test
  void routesByIndexOnceEnoughConsumersHaveJoined() {
    hub = Source.range(0, 5).runWith(modulo(2, 1), materializer);
    TestSink.Probe<Integer> even = probe(hub).request(3).expectNoMessage(A_WHILE);
    assertThat(run(hub)).containsExactly(1, 3, 5);
    even.expectNext(0, 2, 4).expectComplete();
    probe(hub).expectComplete();
    assertAllStopped();
  }

  @Test
  void eachRunHasAPartitionerOfItsOwn() {
    var sink = PartitionHub.ofStateful(Integer.class, () -> roundRobinFailingOn(0), 2);
    for (int i = 0; i < 2; i++) {
      hub = Source.range(1, 3).runWith(sink, materializer);
      var first = hub.runWith(Sink.<Integer>seq(), materializer);
      assertThat(run(hub)).containsExactly(2);
      assertThat(await(first)).containsExactly(1, 3);
    }
  }

  @Test
  void thePartitionerSeesExactQueueSizes() {
    List<Integer> sizes = new ArrayList<>();
    TestSource.Probe<Integer> upstream =
        start(
            PartitionHub.ofStateful(
                Integer.class,
                () ->
                    (info, n) -> {
                      sizes.add(info.queueSize(info.consumerIdByIdx(0)));
                      return info.getConsumerIds().get(0);
                    },
                1,
                4));
    TestSink.Probe<Integer> consumer = probe(hub);
    upstream.sendNext(1).sendNext(2).sendNext(3).expectRequest();
    consumer.requestNext(1);
    upstream.sendNext(4).expectRequest();
    consumer.request(3).expectNext(2, 3, 4);
    numbers(5, 9).forEach(upstream::sendNext);
    upstream.expectNoMessage(A_WHILE);
    assertThat(sizes).containsExactly(0, 1, 2, 2, 0, 1, 2, 3, 4);
  }

  @Test
  void eachElementThatAConsumerTakesMakesRoomForOne() {
    for (int bufferSize = 1; bufferSize <= 9; bufferSize++) {
      for (int taken = 1; taken <= bufferSize; taken++) {
        for (int held = 0; held <= 1; held++) {
          TestSource.Probe<Integer> upstream = start(modulo(2, bufferSize));
          TestSink.Probe<Integer> slow = probe(hub);
          TestSink.Probe<Integer> free = probe(hub).request(2);
          numbers(1, bufferSize + held).forEach(n -> upstream.sendNext(0));
          simulation.runUntilIdle();
          slow.request(taken).expectNextN(taken);
          numbers(1, taken - held).forEach(n -> upstream.sendNext(0));
          upstream.sendNext(1);
          free.expectNext(1);
          upstream.sendNext(0).expectNoMessage(A_WHILE);
        }
      }
    }
  }

  @Test
  void theElementsOfAConsumerThatLeavesAreDiscarded() {
    TestSource.Probe<Integer> upstream = start(modulo(2, 2));
    TestSink.Probe<Integer> staying = probe(hub).request(9);
    TestSink.Probe<Integer> leaving = probe(hub);
    upstream.sendNext(1).sendNext(3).sendNext(5).expectNoMessage(A_WHILE);
    leaving.cancel();
    upstream.sendNext(7);
    staying.expectNext(7);
    assertThat(discarded).containsExactly(1, 3, 5);
  }

  @Test
  void thePartitionerSeesOneSetThoughAConsumerJoinsDuringItsCall() {
    List<List<Long>> seen = new ArrayList<>();
    TestSource.Probe<Integer> upstream =
        start(
            PartitionHub.ofStateful(
                Integer.class,
                () ->
                    (info, n) -> {
                      probe(hub);
                      seen.add(info.getConsumerIds());
                      return info.consumerIdByIdx(info.size() - 1);
                    },
                1));
    TestSink.Probe<Integer> first = probe(hub);
    upstream.sendNext(1);
    first.requestNext(1).cancel().expectNoMessage(A_WHILE);
    upstream.sendNext(2).expectRequest();
    assertThat(seen).containsExactly(List.of(0L), List.of(1L));
  }

  @Test
  void aNegativeIdAndOneThatHasLeftDiscardTheElement() {
    TestSource.Probe<Integer> upstream =
        start(PartitionHub.ofStateful(Integer.class, () -> (info, n) -> n, 2));
    probe(hub).cancel();
    TestSink.Probe<Integer> second = probe(hub).expectNoMessage(A_WHILE);
    upstream.sendNext(-1).sendNext(0).sendNext(1).sendNext(2);
    assertThat(upstream.expectCancellation()).hasMessageContaining("id 2, which no consumer");
    assertThat(second.requestNext(1).expectError()).hasMessageContaining("id 2");
    assertThat(discarded).containsExactly(-1, 0, 2);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void anIndexPastTheEndFailsTheHub() {
    hub =
        Source.range(-1, 5)
            .runWith(PartitionHub.of(Integer.class, (size, n) -> n, 1), materializer);
    assertThat(probe(hub).requestNext(0).expectError())
        .hasMessageEndingWith("picked index 1, but the number of consumers is 1");
    assertThat(discarded).containsExactly(-1, 1);
  }

  @Test
  void resumingKeepsThePartitionersStateAndRestartingRenewsIt() {
    var sink = PartitionHub.ofStateful(Integer.class, () -> roundRobinFailingOn(2), 2);
    hub = Source.range(1, 4).runWith(sink.addAttributes(RESUME), materializer);
    probe(hub);
    assertThat(run(hub)).containsExactly(3);
    hub = Source.range(1, 4).runWith(sink.addAttributes(RESTART), materializer);
    probe(hub);
    assertThat(run(hub)).containsExactly(4);
    assertThat(discarded).containsExactly(2, 2);
  }

  @Test
  void anElementThatFindsNoConsumerIsKeptForTheNextEvenPastTheEnd() {
    TestSource.Probe<Integer> upstream = start(modulo(0, 4)).expectNoMessage(A_WHILE);
    TestSink.Probe<Integer> first = probe(hub);
    upstream.expectRequest();
    first.cancel().expectNoMessage(A_WHILE);
    upstream.sendNext(1).sendError(boom);
    simulation.runUntilIdle();
    probe(hub).requestNext(1).expectError(boom);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aFailureThatNoConsumerIsThereToSeeIsLoggedOnce() {
    hub = Source.<Integer>failed(boom).runWith(modulo(1, 4), materializer);
    simulation.runUntilIdle();
    probe(hub).expectError(boom);
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void consumersOnAnotherMaterializerFailWhenTheHubsStops() {
    start(modulo(1, 4));
    Materializer other = otherMaterializer();
    var present = hub.runWith(Sink.ignore(), other);
    shutDown();
    assertThat(failureOf(present)).isInstanceOf(AbruptTerminationException.class);
    assertThat(failureOf(hub.runWith(Sink.ignore(), other)))
        .isInstanceOf(AbruptTerminationException.class);
  }

  @Test
  void refusesBadArguments() {
    assertThatThrownBy(() -> modulo(-1, 4)).hasMessageContaining("startAfterNrOfConsumers");
    assertThatThrownBy(() -> modulo(1, 0)).hasMessageContaining("bufferSize");
    assertThatThrownBy(() -> PartitionHub.of(Integer.class, null, 1))
        .hasMessageContaining("partitioner");
    var nothing = PartitionHub.ofStateful(Integer.class, () -> null, 1);
    assertThatThrownBy(() -> start(nothing)).hasMessageContaining("partitioner");
  }
}

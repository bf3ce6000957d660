package dev.weir.tests.streamrefs;

import static dev.weir.remote.StreamRefAttributes.bufferBytes;
import static dev.weir.remote.StreamRefAttributes.bufferCapacity;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.weir.ByteString;
import dev.weir.graph.Attributes;
import dev.weir.remote.SourceRef;
import dev.weir.remote.StreamRefAttributes;
import dev.weir.remote.StreamRefs;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class FlowControlTest extends SimulatedTest {
  private final AtomicInteger pulled = new AtomicInteger();

  private <T> Source<T, ?> endless(T element) {
    return Source.repeat(element).wireTap(unused -> pulled.incrementAndGet());
  }

  private static ByteString bytes(int size) {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    return ByteString.fromArray(bytes);
  }

  @EveryRoute
  void elementsArriveOnceAndInOrder(Route route) {
    for (int count : new int[] {0, 1, 2, 20_000}) {
      var all = route.run(nodes, Source.from(numbers(count)), Sink.seq()).second();
      assertThat(simulation.await(all)).isEqualTo(numbers(count));
    }
    assertThat(logged.failures).isEmpty();
  }

  @EveryRoute
  void theSmallestBufferWorks(Route route) {
    for (Attributes buffer : List.of(bufferCapacity(1), bufferBytes(1))) {
      var all = route.run(nodes, Source.from(numbers(20)), Sink.seq(), buffer).second();
      assertThat(simulation.await(all)).isEqualTo(numbers(20));
    }
  }

  @EveryRoute
  void theSenderIsNeverMoreThanTheCapacityAhead(Route route) {
    var sink = route.run(nodes, endless(7), TestSink.create(), bufferCapacity(10)).second();
    simulation.advance(A_WHILE);
    assertThat(pulled).hasValue(10);
    for (int taken = 1; taken <= 30; taken++) {
      sink.requestNext(7);
      simulation.advance(A_WHILE);
      assertThat(pulled.get() - taken).isBetween(8, 10);
    }
    sink.cancel();
  }

  @EveryRoute.BetweenNodes
  void largeElementsAreBoundedByTheirBytes(Route route) {
    var sink = route.run(nodes, endless(bytes(100_000)), TestSink.create()).second();
    simulation.advance(A_WHILE);
    assertThat(pulled).as("what begins within 1 MiB").hasValue(11);
    sink.request(50).expectNextN(50);
    simulation.advance(A_WHILE);
    assertThat(pulled.get() - 50).isBetween(8, 11);
    sink.cancel();
  }

  @Test
  void aLocalRefHoldsAsFewAsAnAsyncBoundary() {
    var sink = Route.LOCAL_SOURCE_REF.run(nodes, endless(new Object()), TestSink.create()).second();
    simulation.advance(A_WHILE);
    assertThat(pulled).hasValue(256);
    sink.cancel();
  }

  @EveryRoute
  void aLoneElementDoesNotWaitForABatch(Route route) {
    var ends = route.run(nodes, TestSource.<Integer>create(), TestSink.create());
    for (int i = 0; i < 3; i++) {
      ends.first().sendNext(i);
      ends.second().requestNext(i);
    }
    ends.first().sendComplete();
    ends.second().expectComplete();
  }

  @EveryRoute.BetweenNodes
  void elementsMayBeFarLargerThanABatch(Route route) {
    List<ByteString> sent = List.of(bytes(3), bytes(1_000_000), bytes(0), bytes(70_000), bytes(1));
    var all = route.run(nodes, Source.from(sent), Sink.seq()).second();
    assertThat(simulation.await(all).equals(sent)).isTrue();
  }

  @Test
  void anElementBeyondTheLimitFailsTheStreamAfterThoseBeforeIt() {
    var elements = Source.items(bytes(3), bytes(1 << 20));
    var sink = Route.SOURCE_REF.run(nodes, elements, TestSink.create()).second();
    assertThat(sink.request(2).expectNext(bytes(3)).expectError()).hasMessageContaining("1048576");
  }

  @Test
  void manyStreamsAtOnceDoNotOverflowTheNodesSendQueue() {
    List<SourceRef<Integer>> refs = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      var ref = Source.from(numbers(50)).runWith(StreamRefs.sourceRef(), nodes.on("a"));
      refs.add(nodes.pass(ref, "a", "b"));
    }
    List<CompletionStage<List<Integer>>> results =
        refs.stream().map(ref -> ref.getSource().runWith(Sink.seq(), nodes.on("b"))).toList();
    results.forEach(all -> assertThat(simulation.await(all)).isEqualTo(numbers(50)));
  }

  @Test
  void aStalledStreamHoldsUpNoOther() {
    var stalled = Route.SOURCE_REF.run(nodes, endless(bytes(50_000)), TestSink.create()).second();
    var all = Route.SOURCE_REF.run(nodes, Source.from(numbers(20_000)), Sink.seq()).second();
    assertThat(simulation.await(all)).isEqualTo(numbers(20_000));
    stalled.cancel();
  }

  @Test
  void refsCanBeTheElementsOfARef() {
    Source<SourceRef<Integer>, ?> refs =
        Source.range(1, 3)
            .map(n -> Source.range(1, n).runWith(StreamRefs.sourceRef(), nodes.on("a")));
    var flattened = Flow.<SourceRef<Integer>>create().flatMapConcat(SourceRef::getSource);
    var all = Route.SINK_REF.run(nodes, refs, flattened.toMat(Sink.seq(), Keep.right())).second();
    assertThat(simulation.await(all)).containsExactly(1, 1, 2, 1, 2, 3);
  }

  @Test
  void badSettingsAreRefusedByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> bufferCapacity(0))
        .withMessageContaining("elements");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> bufferBytes(-1))
        .withMessageContaining("bytes");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> StreamRefAttributes.subscriptionTimeout(Duration.ZERO))
        .withMessageContaining("timeout");
  }
}

package dev.weir.tests.sinks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.Pair;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSource;
import dev.weir.tests.support.StreamTest;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletionStage;

/** Sources and checks for the tests of sinks. */
abstract class SinkTestBase extends StreamTest {
  /** What {@link #counted} sources have emitted. */
  final List<Integer> emitted = new ArrayList<>();

  /** Emits 1 to {@code last}, and notes each in {@link #emitted}. */
  final Source<Integer, ?> counted(int last) {
    emitted.clear();
    Iterable<Integer> counting =
        () ->
            new Iterator<>() {
              private int latest;

              @Override
              public boolean hasNext() {
                return latest < last;
              }

              @Override
              public Integer next() {
                emitted.add(++latest);
                return latest;
              }
            };
    return Source.from(counting);
  }

  /** Emits 1 to {@code last}, and fails with {@link #boom} when asked for more. */
  final Source<Integer, ?> failingAfter(int last) {
    Iterable<Integer> numbers =
        () -> numbers(1, last + 1).stream().map(n -> failOn(last + 1, n)).iterator();
    return Source.from(numbers);
  }

  /** A counted source of any length, that may fail and may be asynchronous. */
  final Source<Integer, ?> anySource() {
    var random = simulation.random();
    int culprit = random.nextInt(60);
    var source = counted(random.nextInt(30)).map(n -> failOn(culprit, n));
    return random.nextBoolean() ? source : source.async();
  }

  final <M> Pair<TestSource.Probe<Integer>, M> byHand(Sink<Integer, M> sink) {
    return TestSource.<Integer>create().toMat(sink, Keep.both()).run(materializer);
  }

  /** Runs, and gives how the source saw the stream end beside the sink's value. */
  final <M> Pair<CompletionStage<Done>, M> watched(
      Source<Integer, ?> source, Sink<Integer, M> sink) {
    return source.watchTermination(Keep.right()).toMat(sink, Keep.both()).run(materializer);
  }

  /** No stage is left, and each emitted element was either delivered or discarded. */
  final void assertAccountedFor(Iterable<?> delivered) {
    StreamTestKit.assertAllStagesStopped(materializer);
    List<Object> accounted = new ArrayList<>(discarded);
    delivered.forEach(accounted::add);
    assertThat(accounted).containsExactlyInAnyOrderElementsOf(emitted);
  }
}

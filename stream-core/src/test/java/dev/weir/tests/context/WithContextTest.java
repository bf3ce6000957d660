package dev.weir.tests.context;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.RateExceededException;
import dev.weir.ThrottleMode;
import dev.weir.graph.Attributes;
import dev.weir.stream.Flow;
import dev.weir.stream.FlowWithContext;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.stream.SourceWithContext;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WithContextTest extends StreamTest {
  private static SourceWithContext<Integer, String, NotUsed> upTo(int last) {
    return Source.range(1, last).asSourceWithContext(n -> "c" + n);
  }

  private static <T> Pair<T, String> at(int offset, T element) {
    return Pair.create(element, "c" + offset);
  }

  private <T, C> List<Pair<T, C>> pairsOf(SourceWithContext<T, C, ?> source) {
    return await(source.runWith(Sink.<Pair<T, C>>seq(), materializer));
  }

  private <T> CompletionStage<T> after(long millis, T value) {
    return Source.single(value).initialDelay(ofMillis(millis)).runWith(Sink.head(), materializer);
  }

  @Test
  void aContextStaysWithItsElement() {
    var source =
        upTo(8)
            .filter(n -> n > 1)
            .filterNot(n -> n == 4)
            .map(n -> n * 10)
            .collect(n -> n % 20 == 0 ? Optional.of("e" + n) : Optional.<String>empty())
            .mapContext(context -> context + "!");
    assertThat(pairsOf(source))
        .containsExactly(
            Pair.create("e20", "c2!"), Pair.create("e60", "c6!"), Pair.create("e80", "c8!"));
    assertThat(discarded).isEmpty();
  }

  @Test
  void mapConcatRepeatsTheContextAndDiscardsTheRestOfACollection() {
    var source = upTo(3).<Integer>mapConcat(n -> n == 1 ? List.of() : List.of(n, -n));
    assertThat(run(source.asSource().take(3))).containsExactly(at(2, 2), at(2, -2), at(3, 3));
    assertThat(discarded).containsExactly(at(3, -3));
  }

  @Test
  void mapConcatReadsAnEndlessIterableOnDemand() {
    Iterable<String> endless = () -> Stream.generate(() -> "x").iterator();
    assertThat(run(upTo(1).mapConcat(n -> endless).asSource().take(2)))
        .containsExactly(at(1, "x"), at(1, "x"));
  }

  @Test
  void aGroupHasTheContextsOfItsMembers() {
    assertThat(pairsOf(upTo(3).grouped(2)))
        .containsExactly(
            Pair.create(List.of(1, 2), List.of("c1", "c2")),
            Pair.create(List.of(3), List.of("c3")));
    assertThat(pairsOf(upTo(3).sliding(2, 1)))
        .containsExactly(
            Pair.create(List.of(1, 2), List.of("c1", "c2")),
            Pair.create(List.of(2, 3), List.of("c2", "c3")));
  }

  @Test
  void futuresThatCompleteOutOfOrderKeepTheirContexts() {
    var inOrder = List.of(at(1, -1), at(2, -2), at(3, -3));
    assertThat(pairsOf(upTo(3).mapAsync(3, n -> after(10 - n, -n)))).isEqualTo(inOrder);
    assertThat(pairsOf(upTo(3).mapBlocking(3, n -> -n))).isEqualTo(inOrder);
    assertThat(pairsOf(upTo(3).mapAsyncPartitioned(3, n -> n % 2, (n, key) -> after(10 - n, -n))))
        .isEqualTo(inOrder);
    assertThat(
            pairsOf(
                upTo(3).mapAsyncPartitionedUnordered(3, n -> n % 2, (n, key) -> after(10 - n, -n))))
        .containsExactly(at(2, -2), at(1, -1), at(3, -3));
  }

  @Test
  void aFutureOfNullLeavesItsContextOutAndAFailedOneGivesItsOwnCause() {
    assertThat(pairsOf(upTo(2).mapAsync(1, n -> completedFuture(n == 1 ? null : n))))
        .containsExactly(at(2, 2));
    assertThat(failureOf(upTo(1).mapAsync(1, n -> failedFuture(boom)).asSource())).isSameAs(boom);
  }

  @Test
  void supervisionDiscardsThePair() {
    List<SourceWithContext<Integer, String, NotUsed>> failingOnTwo =
        List.of(
            upTo(3).map(n -> failOn(2, n)),
            upTo(3).mapContext(context -> failOn("c2", context)),
            upTo(3).filter(n -> failOn(2, n) > 0),
            upTo(3).collect(n -> Optional.of(failOn(2, n))),
            upTo(3).mapConcat(n -> List.of(failOn(2, n))),
            upTo(3).mapAsync(2, n -> after(1, n).thenApply(late -> failOn(2, late))),
            upTo(3).mapBlocking(2, n -> failOn(2, n)),
            upTo(3).throttle(1, ofMillis(1), n -> failOn(2, n)));
    for (var source : failingOnTwo) {
      simulation.advance(ofSeconds(1)); // The run before this one may have a late result.
      discarded.clear();
      assertThat(pairsOf(source.withAttributes(RESUME))).containsExactly(at(1, 1), at(3, 3));
      assertThat(discarded).containsExactly(at(2, 2));
      assertThat(failureOf(source.asSource())).isSameAs(boom);
    }
  }

  @Test
  void aNullCannotHideInAPair() {
    List<SourceWithContext<?, ?, NotUsed>> givingNull =
        List.of(
            Source.single(1).asSourceWithContext(n -> null),
            upTo(1).mapContext(context -> null),
            upTo(1).map(n -> null),
            upTo(1).mapBlocking(1, n -> null),
            upTo(1).mapAsync(1, n -> null),
            upTo(1).mapConcat(n -> null),
            upTo(1).mapConcat(n -> Arrays.asList(n, null)));
    for (var source : givingNull) {
      assertThat(failureOf(source.asSource()))
          .isInstanceOf(NullPointerException.class)
          .hasMessageContaining("must not be null");
    }
  }

  @Test
  void eachStageKnowsItsOwnLine() {
    CompletableFuture<Integer> first = new CompletableFuture<>();
    CompletableFuture<Integer> second = new CompletableFuture<>();
    var one = probe(upTo(1).mapAsync(1, n -> first).asSource()).request(1);
    var other = probe(upTo(1).mapAsync(1, n -> second).asSource()).request(1);
    simulation.runUntilIdle();
    one.cancel();
    other.cancel();
    simulation.runUntilIdle();
    first.completeExceptionally(boom);
    second.completeExceptionally(new IllegalStateException("another"));
    simulation.runUntilIdle();
    assertThat(log.messages())
        .hasSize(2)
        .doesNotHaveDuplicates()
        .allMatch(message -> message.contains("mapAsync at WithContextTest.java:"));
  }

  @Test
  void throttleWeighsTheElements() {
    assertThat(pairsOf(upTo(3).throttle(1, ofSeconds(1)))).hasSize(3);
    assertThat(simulation.elapsed()).isEqualTo(ofSeconds(2));
    assertThat(pairsOf(upTo(3).throttle(1, ofSeconds(1), 0, n -> n, ThrottleMode.SHAPING)))
        .hasSize(3);
    assertThat(simulation.elapsed()).isEqualTo(ofSeconds(2 + 6));
    assertThat(failureOf(upTo(3).throttle(1, ofSeconds(1), 2, ThrottleMode.ENFORCING).asSource()))
        .isInstanceOf(RateExceededException.class);
  }

  @Test
  void aBranchGetsElementsOrContexts() {
    List<Integer> elements = new ArrayList<>();
    List<String> contexts = new ArrayList<>();
    Sink<Integer, ?> toElements = Sink.foreach(elements::add);
    Sink<String, ?> toContexts = Sink.foreach(contexts::add);
    var paced = upTo(2).throttle(1, ofSeconds(1), 0, ThrottleMode.SHAPING);
    assertThat(pairsOf(paced.alsoTo(toElements).alsoToContext(toContexts))).hasSize(2);
    assertThat(pairsOf(paced.wireTap(toElements).wireTapContext(toContexts))).hasSize(2);
    simulation.runUntilIdle();
    assertThat(elements).containsExactly(1, 2, 1, 2);
    assertThat(contexts).containsExactly("c1", "c2", "c1", "c2");
  }

  @Test
  void logShowsNoContext() {
    Attributes loud = Attributes.createLogLevels(Level.INFO, Level.OFF, Level.OFF);
    pairsOf(upTo(1).log("plain").log("negated", n -> -n).withAttributes(loud));
    assertThat(log.messages()).hasSize(2).noneMatch(message -> message.contains("c1"));
    assertThat(log.messages().get(1)).contains("negated", "-1");
  }

  @Test
  void mapErrorReplacesAFailure() {
    RuntimeException other = new IllegalArgumentException("other");
    var failing = upTo(1).map(n -> failOn(1, n));
    assertThat(failureOf(failing.mapError(cause -> Optional.of(other)).asSource())).isSameAs(other);
    assertThat(failureOf(failing.mapError(IllegalStateException.class, cause -> other).asSource()))
        .isSameAs(other);
  }

  @Test
  void aFlowWithContextIsAGraphOfPairs() {
    var flow = FlowWithContext.<Integer, String>create().filter(n -> n > 1).map(n -> -n).async();
    assertThat(pairsOf(upTo(2).via(flow))).containsExactly(at(2, -2));
    assertThat(run(upTo(2).asSource().via(flow.asFlow()))).containsExactly(at(2, -2));
    assertThat(pairsOf(upTo(9).via(Flow.<Pair<Integer, String>>create().take(1))))
        .containsExactly(at(1, 1));
  }

  @Test
  void aFlowMayCarryTheContextsItselfAndKeepsItsValue() {
    FlowWithContext<Integer, String, String, Integer, String> flow =
        Flow.of(String.class)
            .map(text -> text + "!")
            .mapMaterializedValue(unused -> "value")
            .asFlowWithContext((n, context) -> context + "=" + n, String::length);
    var run =
        upTo(1)
            .asSource()
            .viaMat(flow, Keep.right())
            .toMat(Sink.head(), Keep.both())
            .run(materializer);
    assertThat(run.first()).isEqualTo("value");
    assertThat(await(run.second())).isEqualTo(Pair.create("c1=1!", 5));
  }

  @Test
  void losesNothing() {
    Accounting.check(
        mode,
        100,
        accounting ->
            accounting
                .source()
                .asSourceWithContext(n -> "context")
                .mapAsync(3, CompletableFuture::completedFuture)
                .grouped(3)
                .mapConcat(group -> group)
                .throttle(1, ofMillis(10))
                .asSource());
  }
}

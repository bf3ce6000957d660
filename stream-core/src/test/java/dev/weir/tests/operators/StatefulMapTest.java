package dev.weir.tests.operators;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.stream.Flow;
import dev.weir.stream.Source;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class StatefulMapTest extends StreamTest {
  private final List<Integer> closed = new ArrayList<>();

  /** Counts elements, throws on 3, and closes with 100 plus the count. */
  private Source<Integer, ?> counting(Source<Integer, ?> source) {
    return source.statefulMap(
        () -> 0,
        (count, n) -> Pair.create(count + 1, failOn(3, n)),
        count -> {
          closed.add(count);
          return Optional.of(100 + count);
        });
  }

  @Test
  void theClosingElementWaitsForDemand() {
    var sink = probe(counting(Source.range(1, 2)));
    sink.request(2).expectNext(1, 2).expectNoMessage(Duration.ofSeconds(1));
    sink.requestNext(102).expectComplete();
    assertThat(closed).containsExactly(2);
  }

  @Test
  void theClosingElementComesBeforeAFailure() {
    probe(counting(Source.range(1, 4))).request(9).expectNext(1, 2, 102).expectError(boom);
    probe(counting(Source.failed(boom)))
        .expectNoMessage(Duration.ofSeconds(1))
        .requestNext(100)
        .expectError(boom);
    assertThat(closed).containsExactly(2, 0);
    assertThat(discarded).containsExactly(3);
  }

  @Test
  void resumingKeepsTheStateAndRestartingClosesIt() {
    assertThat(run(counting(Source.range(1, 4)).withAttributes(RESUME)))
        .containsExactly(1, 2, 4, 103);
    assertThat(run(counting(Source.range(1, 4)).withAttributes(RESTART)))
        .containsExactly(1, 2, 102, 4, 101);
  }

  @Test
  void aFailureThatWaitedInVainIsLogged() {
    probe(counting(Source.failed(boom))).expectNoMessage(Duration.ofSeconds(1)).cancel();
    simulation.runUntilIdle();
    assertThat(discarded).containsExactly(100);
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void theStateMayBeNull() {
    var pairs =
        Source.range(1, 3)
            .<Integer, String>statefulMap(
                () -> null,
                (before, n) -> Pair.create(n, before + "-" + n),
                last -> Optional.empty());
    assertThat(run(pairs)).containsExactly("null-1", "1-2", "2-3");
  }

  @Test
  void whatOpeningOrClosingThrowsIsNotLost() {
    var unopened =
        Source.single(1)
            .mapWithResource(() -> failOn(1, 1), (r, n) -> n, r -> Optional.of(failOn(1, r)));
    assertThat(failureOf(unopened.withAttributes(RESUME))).isSameAs(boom);
    assertThat(boom.getSuppressed())
        .singleElement()
        .asString()
        .startsWith("Failed in mapWithResource");

    var unclosed =
        Flow.of(Integer.class)
            .mapWithResource(() -> 1, (r, n) -> n, r -> Optional.of(failOn(1, r)));
    assertThat(failureOf(Source.single(1).via(unclosed))).isSameAs(boom);
    assertThat(failureOf(Source.<Integer>failed(new IOException()).via(unclosed)))
        .hasSuppressedException(boom);
    assertThat(log.failures()).isEmpty();
    assertThat(run(Source.repeat(1).via(unclosed).take(1))).containsExactly(1);
    simulation.runUntilIdle();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void eachResourceIsClosedExactlyOnce() {
    List<AtomicInteger> closings = new ArrayList<>();
    Accounting.check(
        mode,
        200,
        check ->
            check
                .source()
                .via(
                    Flow.of(Integer.class)
                        .<AutoCloseable, Integer>mapWithResource(
                            () -> {
                              AtomicInteger count = new AtomicInteger();
                              closings.add(count);
                              return count::incrementAndGet;
                            },
                            (resource, n) -> failOn(3, n))
                        .withAttributes(
                            List.of(RESUME, RESTART, Attributes.none())
                                .get(check.simulation().random().nextInt(3)))));
    assertThat(closings).hasSizeGreaterThan(200).allMatch(count -> count.get() == 1);
  }

  @Test
  void anElementKeptInTheStateIsAccountedFor() {
    Accounting.check(
        mode,
        200,
        check ->
            check
                .source()
                .<List<Integer>, List<Integer>>statefulMap(
                    List::of, (held, n) -> Pair.create(List.of(failOn(9, n)), held), Optional::of));
  }
}

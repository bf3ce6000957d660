package dev.weir.tests.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.stream.Source;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A junction that ends with its first input must not let that one run ahead of the others. */
class EagerJunctionTest extends StreamTest {
  private final Source<String, NotUsed> abc = Source.items("a", "b", "c");
  private final Source<String, NotUsed> xyz = Source.items("x", "y", "z");

  private <T> List<Source<T, ?>> briskAndSlow(Source<T, ?> source) {
    Duration moment = Duration.ofMillis(1);
    return List.of(source, source.initialDelay(moment).throttle(1, moment));
  }

  @Test
  void mergeLatestEndsWithTheLastOfBoth() {
    for (var lists : briskAndSlow(abc.mergeLatest(xyz, true))) {
      assertThat(run(lists.map(list -> String.join("", list))))
          .containsExactly("ax", "bx", "by", "cy", "cz");
    }
    for (var lists : briskAndSlow(Source.range(1, 999).mergeLatest(Source.range(1, 999), true))) {
      assertThat(run(lists)).hasSize(2 * 999 - 1).last().isEqualTo(List.of(999, 999));
    }
    assertThat(discarded).isEmpty();
  }

  @Test
  void mergeLatestDiscardsNothingWhenBothAreReady() {
    assertThat(run(abc.mergeLatest(xyz, false))).hasSize(5).first().isEqualTo(List.of("a", "x"));
    assertThat(discarded).isEmpty();
  }

  @Test
  void mergeLatestEndsBesideAnEndlessOrIdleInput() {
    assertThat(run(abc.mergeLatest(Source.repeat("x"), true))).hasSize(5);
    assertThat(run(abc.mergeLatest(Source.repeat("x").filter(x -> false), true))).isEmpty();
    probe(abc.mergeLatest(Source.single("x").concat(Source.never()), true).take(2))
        .request(2)
        .expectNext(List.of("a", "x"), List.of("b", "x"))
        .expectComplete();
  }

  @Test
  void mergeTakesTurns() {
    for (var merged : briskAndSlow(Source.range(1, 999).merge(Source.range(-999, -1), true))) {
      assertThat(run(merged)).hasSizeGreaterThanOrEqualTo(2 * 999 - 2);
    }
  }

  @Test
  void zipLatestTakesTurns() {
    for (var zipped : briskAndSlow(abc.zipLatestWith(xyz, String::concat))) {
      assertThat(String.join("", run(zipped))).contains("a", "b", "c", "x", "y");
    }
  }
}

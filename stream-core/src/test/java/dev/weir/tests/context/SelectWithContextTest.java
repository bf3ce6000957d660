package dev.weir.tests.context;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.StreamLimitReachedException;
import dev.weir.function.Function;
import dev.weir.stream.Source;
import dev.weir.stream.SourceWithContext;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Each operator selects what its namesake does, and every element keeps its own context. */
class SelectWithContextTest extends StreamTest {
  private static final Source<Integer, NotUsed> PLAIN = Source.from(List.of(1, 2, 2, 3, 4, 1));
  private static final SourceWithContext<Integer, String, NotUsed> TAGGED =
      PLAIN.asSourceWithContext(n -> "#" + n);

  private void assertAlike(Source<Integer, ?> plain, SourceWithContext<Integer, String, ?> tagged) {
    assertThat(run(tagged.asSource())).isEqualTo(run(plain.map(n -> Pair.create(n, "#" + n))));
  }

  @Test
  void takingAndDropping() {
    assertAlike(PLAIN.take(2), TAGGED.take(2));
    assertAlike(PLAIN.takeWhile(n -> n < 3), TAGGED.takeWhile(n -> n < 3));
    assertAlike(PLAIN.takeWhile(n -> n < 3, true), TAGGED.takeWhile(n -> n < 3, true));
    assertAlike(PLAIN.takeUntil(n -> n == 3), TAGGED.takeUntil(n -> n == 3));
    assertAlike(PLAIN.drop(2), TAGGED.drop(2));
    assertAlike(PLAIN.dropWhile(n -> n < 3), TAGGED.dropWhile(n -> n < 3));
    assertAlike(PLAIN.dropRepeated(), TAGGED.dropRepeated());
    assertAlike(PLAIN.dropRepeated((a, b) -> a < b), TAGGED.dropRepeated((a, b) -> a < b));
  }

  @Test
  void byTime() {
    Duration gap = ofSeconds(2);
    assertAlike(
        PLAIN.throttle(1, gap).takeWithin(ofSeconds(5)),
        TAGGED.throttle(1, gap).takeWithin(ofSeconds(5)));
    assertAlike(
        PLAIN.throttle(1, gap).dropWithin(ofSeconds(5)),
        TAGGED.throttle(1, gap).dropWithin(ofSeconds(5)));
  }

  @Test
  void collecting() {
    Function<Integer, Optional<Integer>> small = n -> Optional.of(n).filter(same -> n < 3);
    Function<Integer, Optional<Integer>> large = n -> Optional.of(n).filter(same -> n >= 3);
    assertAlike(PLAIN.mapOption(small), TAGGED.mapOption(small));
    assertAlike(PLAIN.collectWhile(small), TAGGED.collectWhile(small));
    assertAlike(PLAIN.collectFirst(large), TAGGED.collectFirst(large));
    assertAlike(
        PLAIN.filter(n -> n != 2),
        TAGGED.<Object>map(n -> n == 2 ? "two" : n).collectType(int.class));
  }

  @Test
  void limits() {
    assertAlike(PLAIN, TAGGED.limit(6).limitWeighted(13, Integer::longValue));
    assertThat(failureOf(TAGGED.limit(5).asSource()))
        .isInstanceOf(StreamLimitReachedException.class);
    assertThat(failureOf(TAGGED.limitWeighted(12, Integer::longValue).asSource()))
        .isInstanceOf(StreamLimitReachedException.class);
  }
}

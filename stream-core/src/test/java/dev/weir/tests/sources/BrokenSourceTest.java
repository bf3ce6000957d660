package dev.weir.tests.sources;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.stream.Source;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

/** A decider may skip many bad reads, but cannot make a source spin. */
class BrokenSourceTest extends StreamTest {
  private static final int MOST_RESUMES = 100_000;
  private static final int MOST_RESTARTS = 1_000;

  private int reads;

  private int read(IntPredicate works) {
    if (!works.test(++reads)) {
      throw boom;
    }
    return reads;
  }

  private Iterator<Integer> iterator(IntPredicate works, boolean readsInHasNext) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return !readsInHasNext || read(works) > 0;
      }

      @Override
      public Integer next() {
        return readsInHasNext ? reads : read(works);
      }
    };
  }

  private List<Source<Integer, NotUsed>> sources(IntPredicate works) {
    return List.of(
        Source.fromIterator(() -> iterator(works, true)),
        Source.<Integer>from(() -> iterator(works, false)),
        Source.cycle(() -> iterator(works, false)),
        Source.unfoldResource(() -> "open", open -> Optional.of(read(works)), open -> {}),
        Source.unfoldResourceAsync(
            () -> completedFuture("open"),
            open -> completedFuture(Optional.of(read(works))),
            open -> completedFuture(Done.getInstance())));
  }

  @Test
  void aSourceThatOnlyFailsEndsWithItsFailure() {
    for (var source : sources(n -> false)) {
      reads = 0;
      assertThat(failureOf(source.addAttributes(RESUME))).isSameAs(boom);
      assertThat(reads).isEqualTo(MOST_RESUMES + 1);
      reads = 0;
      assertThat(failureOf(source.addAttributes(RESTART))).isSameAs(boom);
      assertThat(reads).isEqualTo(MOST_RESTARTS + 1);
    }
  }

  @Test
  void eachElementBeginsTheCountAnew() {
    for (var source : sources(n -> n % MOST_RESTARTS == 0 || n > 3 * MOST_RESTARTS)) {
      reads = 0;
      assertThat(run(source.addAttributes(RESTART).take(3))).containsExactly(1000, 2000, 3000);
    }
  }

  @Test
  void aListThatBeginsWithNullIsNotRestarted() {
    var source = Source.fromArray(new Integer[] {null, 1});
    assertThat(failureOf(source.addAttributes(RESTART))).isInstanceOf(NullPointerException.class);
    assertThat(run(source.addAttributes(RESUME))).containsExactly(1);
  }

  @Test
  void aReadThatTimesOutMayBeRepeatedForEver() {
    Source<Integer, NotUsed> polling =
        Source.unfoldResourceAsync(
            () -> completedFuture("open"),
            open -> inAWhile().thenApply(done -> Optional.of(read(n -> n > 2 * MOST_RESTARTS))),
            open -> completedFuture(Done.getInstance()));
    assertThat(run(polling.addAttributes(RESTART).take(1))).containsExactly(2 * MOST_RESTARTS + 1);
  }

  private CompletableFuture<Done> inAWhile() {
    CompletableFuture<Done> done = new CompletableFuture<>();
    materializer
        .scheduler()
        .scheduleOnce(Duration.ofMillis(50), () -> done.complete(Done.getInstance()));
    return done;
  }
}

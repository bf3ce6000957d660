package dev.weir.tests.blocking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.CloseableIterable;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.tests.support.SnapshotTest;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;

class IterableTest extends SnapshotTest {
  private final List<Integer> seen = new ArrayList<>();

  @Test
  void eachLoopHasARunOfItsOwn() {
    try (CloseableIterable<Integer> all =
        Source.range(1, 50).throttle(1, Duration.ofHours(1)).toIterable(materializer)) {
      all.forEach(seen::add);
      all.forEach(seen::add);
    }
    assertThat(seen).hasSize(100).startsWith(1, 2).endsWith(49, 50);
  }

  @Test
  void closingCancelsAndDiscardsWhatWasNotRead() {
    List<Object> made = new ArrayList<>();
    CloseableIterable<Integer> all =
        Source.iterate(1, n -> n + 1).filter(made::add).named("loop").toIterable(materializer);
    Iterator<Integer> iterator = all.iterator();
    assertThat(iterator.next()).isOne();
    assertThat(iterator.hasNext()).isTrue();
    assertThat(stream("loop").explain()).contains("toIterable", "the thread that reads it");
    all.close();
    StreamTestKit.assertAllStagesStopped(materializer, Duration.ofSeconds(1));
    assertThat(discarded).containsExactlyElementsOf(made.subList(1, made.size()));
    assertThat(iterator.hasNext()).isFalse();
    assertThatThrownBy(iterator::next).isInstanceOf(NoSuchElementException.class);
    assertThatIllegalStateException().isThrownBy(all::iterator);
  }

  @Test
  void aFailureIsThrownAfterTheElementsBeforeIt() {
    try (CloseableIterable<Integer> all =
        Source.range(1, 5).map(n -> failOn(4, n)).toIterable(materializer)) {
      assertThatThrownBy(() -> all.forEach(seen::add)).isSameAs(boom);
    }
    assertThat(seen).containsExactly(1, 2, 3);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aCheckedFailureIsWrapped() {
    IOException cause = new IOException();
    try (CloseableIterable<Integer> all = Source.<Integer>failed(cause).toIterable(materializer)) {
      assertThatThrownBy(() -> all.forEach(seen::add))
          .isInstanceOf(CompletionException.class)
          .hasCause(cause);
    }
  }
}

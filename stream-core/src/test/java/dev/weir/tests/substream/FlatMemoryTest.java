package dev.weir.tests.substream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.ChildJvm;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A million substreams, one after another, must leave nothing behind. */
class FlatMemoryTest {
  private static final int COUNT = 1_000_000;

  @Test
  void aMillionInnerSourcesAndKeysFitASmallHeap() throws Exception {
    assertThat(ChildJvm.run(Child.class, List.of("-Xmx64m")).lines())
        .containsExactly("concat 1000000", "merge 1000000", "groupBy 1000000");
  }

  static final class Child {
    private Child() {}

    public static void main(String[] args) {
      var numbers = Source.range(1, COUNT);
      count("concat", numbers.flatMapConcat(Source::single));
      count("merge", numbers.flatMapMerge(8, Source::single));
      // Remembering these keys would take more than the heap.
      String padding = "key".repeat(30);
      count("groupBy", numbers.groupBy(8, n -> padding + n, true).take(1).mergeSubstreams());
    }

    private static void count(String name, Source<Integer, ?> source) {
      var count = source.runWith(Sink.<Integer, Integer>fold(0, (sum, n) -> sum + 1));
      System.out.println(name + " " + count.toCompletableFuture().join());
    }
  }
}

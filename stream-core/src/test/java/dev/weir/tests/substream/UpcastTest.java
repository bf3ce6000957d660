package dev.weir.tests.substream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.stream.Flow;
import dev.weir.stream.Source;
import dev.weir.stream.SubFlow;
import dev.weir.stream.SubSource;
import dev.weir.tests.support.StreamTest;
import org.junit.jupiter.api.Test;

class UpcastTest extends StreamTest {
  @Test
  void widenedSubstreamsTakeElementsOfTheWiderType() {
    Source<Integer, NotUsed> numbers = Source.range(1, 3);
    SubSource<Number, NotUsed> source = SubSource.upcast(numbers.splitWhen(n -> n == 3));
    SubFlow<Integer, Number, NotUsed> flow =
        SubFlow.upcast(Flow.of(Integer.class).splitWhen(n -> n == 3));
    assertThat(run(source.intersperse(0.5).concatSubstreams())).containsExactly(1, 0.5, 2, 3);
    assertThat(run(numbers.via(flow.intersperse(0.5).concatSubstreams())))
        .containsExactly(1, 0.5, 2, 3);
  }
}

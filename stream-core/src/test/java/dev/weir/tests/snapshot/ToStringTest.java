package dev.weir.tests.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.stream.BidiFlow;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.List;
import org.junit.jupiter.api.Test;

class ToStringTest {
  private final Source<Integer, NotUsed> numbers = Source.range(1, 3);
  private final Flow<Integer, Integer, NotUsed> flow = Flow.of(Integer.class).map(n -> n);

  @Test
  void everyKindOfBlueprintShowsItsOperators() {
    assertThat(numbers.via(flow)).hasToString("Source(range -> map)");
    assertThat(Flow.create()).hasToString("Flow()");
    assertThat(flow.to(Sink.ignore())).hasToString("Sink(map -> ignore)");
    assertThat(numbers.to(Sink.ignore())).hasToString("RunnableGraph(range -> ignore)");
    assertThat(BidiFlow.fromFlows(flow, flow.take(1)))
        .hasToString("BidiFlow(graph(map, map -> take))");
    assertThat(numbers.groupBy(2, n -> n).take(1))
        .hasToString("SubSource(range -> groupBy -> take)");
    assertThat(flow.splitWhen(n -> true)).hasToString("SubFlow(map -> splitWhen)");
    assertThat(numbers.asSourceWithContext(n -> n).toString())
        .startsWith("SourceWithContext(range -> ");
  }

  @Test
  void branchesNamesAndIslandsAreInBrackets() {
    assertThat(numbers.async().via(flow.named("parse")).merge(numbers.take(1)).drop(1))
        .hasToString("Source(async(range) -> 'parse'(map) -> Merge(range -> take) -> drop)");
    assertThat(numbers.mergeAll(List.of(numbers, numbers), false))
        .hasToString("Source(range -> graph(range, range, Merge))");
  }

  @Test
  void aHugeBlueprintIsCutShort() {
    Source<Integer, NotUsed> deep = numbers;
    for (int i = 0; i < 100_000; i++) {
      deep = deep.via(flow);
    }
    assertThat(deep).hasToString("Source(range" + " -> map".repeat(99) + " -> ...)");
  }
}

package dev.weir.cookbook;

import static dev.weir.cookbook.Gathering.gather;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.stream.Source;
import dev.weir.tests.support.StreamTest;
import java.util.List;
import java.util.stream.Gatherer;
import java.util.stream.Gatherers;
import org.junit.jupiter.api.Test;

class GatheringTest extends StreamTest {
  private static final Gatherer<Integer, Void, Integer> UP_TO_THREE_THEN_ZERO =
      Gatherer.ofSequential((unused, n, out) -> out.push(n) && n < 3, (unused, out) -> out.push(0));

  @Test
  void givesWhatAJavaStreamGivesInEachRun() {
    expectAsInAJavaStream(Gatherers.windowFixed(3));
    expectAsInAJavaStream(Gatherers.windowSliding(3));
    expectAsInAJavaStream(Gatherers.scan(() -> 0, Integer::sum));
    expectAsInAJavaStream(Gatherers.fold(() -> "", (String text, Integer n) -> text + n));
    expectAsInAJavaStream(UP_TO_THREE_THEN_ZERO);
  }

  private <R> void expectAsInAJavaStream(Gatherer<Integer, ?, R> gatherer) {
    var flow = gather(gatherer);
    for (int size = 0; size <= 7; size++) {
      List<Integer> input = numbers(1, size);
      assertThat(run(Source.from(input).via(flow)))
          .isEqualTo(input.stream().gather(gatherer).toList());
    }
  }

  @Test
  void aGathererThatHasEnoughEndsAnEndlessStream() {
    assertThat(run(Source.iterate(1, n -> n + 1).via(gather(UP_TO_THREE_THEN_ZERO))))
        .containsExactly(1, 2, 3, 0);
  }

  @Test
  void aFailureSkipsTheFinisher() {
    var failing = Source.range(1, 5).map(n -> failOn(4, n));
    probe(failing.via(gather(Gatherers.<Integer>windowFixed(2))))
        .request(5)
        .expectNext(List.of(1, 2))
        .expectError(boom);
  }
}

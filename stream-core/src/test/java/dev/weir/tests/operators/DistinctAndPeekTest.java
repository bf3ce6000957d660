package dev.weir.tests.operators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.SnapshotTest;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DistinctAndPeekTest extends SnapshotTest {
  @Test
  void repeatsAreLeftOutAndNotDiscarded() {
    assertThat(run(Source.items(1, 2, 1, 3, 2).distinct(3))).containsExactly(1, 2, 3);
    assertThat(run(Source.items("a", "bb", "c").distinctBy(9, String::length)))
        .containsExactly("a", "bb");
    assertThat(discarded).isEmpty();
  }

  @Test
  void pastTheBoundTheKeyThatWasNotSeenForLongestIsForgotten() {
    assertThat(run(Source.items(1, 2, 1, 3, 1, 2).distinct(2))).containsExactly(1, 2, 3, 2);
    assertThatIllegalArgumentException().isThrownBy(() -> Source.empty().distinct(0));
  }

  @Test
  void eachRunAndEachSubstreamHasItsOwnKeys() {
    var source = Source.items(1, 1, 0, 1).splitWhen(n -> n == 0).distinct(9).concatSubstreams();
    assertThat(run(source)).containsExactly(1, 0, 1).isEqualTo(run(source));
  }

  @Test
  void aRestartForgetsTheKeysAndANullKeyFails() {
    var source = Source.items(1, 2, 1).distinctBy(9, n -> failOn(2, n));
    assertThat(run(source.addAttributes(RESUME))).containsExactly(1);
    assertThat(run(source.addAttributes(RESTART))).containsExactly(1, 1);
    assertThat(failureOf(Source.single(1).distinctBy(9, n -> null)))
        .hasMessageContaining("must not give null to distinctBy");
  }

  @Test
  void aSnapshotCountsTheKeys() {
    Source.range(1, 3)
        .concat(Source.never())
        .distinct(9)
        .to(Sink.ignore())
        .named("ids")
        .run(materializer);
    assertThat(stream("ids").stages())
        .flatMap(stage -> stage.note().stream().toList())
        .containsExactly("remembers 3 of 9 keys");
  }

  @Test
  void peekSeesEachElementAndItsFailureIsTheStreams() {
    List<Integer> seen = new ArrayList<>();
    assertThat(run(Source.range(1, 3).peek(seen::add))).isEqualTo(seen).containsExactly(1, 2, 3);
    assertThat(failureOf(Source.range(1, 3).peek(n -> failOn(2, n)))).isSameAs(boom);
    assertThat(discarded).containsExactly(2);
  }
}

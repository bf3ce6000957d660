package dev.weir.tests.operators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.function.Function;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Attributes;
import dev.weir.graph.Supervision;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.StreamTest;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

/** Small methods that code written for Pekko calls. */
class PortedNamesTest extends StreamTest {
  @Test
  void identityMapsToTheElement() {
    assertThat(run(Source.range(1, 2).map(Function.identity()))).containsExactly(1, 2);
  }

  @Test
  void aMandatoryAttributeFallsBackOnWhatOperatorsUse() {
    record Own() implements Attributes.Attribute {}
    Attributes none = Attributes.none();
    assertThat(none.getMandatoryAttribute(Attributes.InputBuffer.class).max()).isEqualTo(256);
    assertThat(
            Attributes.inputBuffer(1, 2).getMandatoryAttribute(Attributes.InputBuffer.class).max())
        .isEqualTo(2);
    assertThat(none.getMandatoryAttribute(ActorAttributes.SupervisionStrategy.class).decider())
        .isSameAs(Supervision.getStoppingDecider());
    assertThatThrownBy(() -> none.getMandatoryAttribute(Own.class))
        .hasMessageContaining("has no default");
  }

  @Test
  void logLevelsHaveNames() {
    run(
        Source.single(1)
            .log("named")
            .addAttributes(
                Attributes.logLevels(
                    Attributes.logLevelWarning(),
                    Attributes.logLevelOff(),
                    Attributes.logLevelError())));
    assertThat(log.messages()).singleElement().asString().contains("named");
  }

  @Test
  void aSideSinksCancellationEndsTheStreamOnlyIfItPropagates() {
    assertThat(run(Source.range(1, 5).alsoTo(Sink.head(), true))).containsExactly(1);
    assertThat(run(Source.range(1, 5).alsoTo(Sink.head(), false))).isEqualTo(numbers(1, 5));
  }

  @Test
  void downstreamsCancellationEndsTheSideSinkEitherWay() {
    for (boolean propagates : List.of(false, true)) {
      CompletionStage<List<Integer>> side =
          Source.repeat(1)
              .alsoToMat(Sink.<Integer>seq(), propagates, Keep.right())
              .to(Sink.head())
              .run(materializer);
      assertThat(await(side)).hasSizeBetween(1, 2);
    }
  }
}

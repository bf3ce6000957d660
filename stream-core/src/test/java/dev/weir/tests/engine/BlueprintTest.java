package dev.weir.tests.engine;

import static dev.weir.tests.stage.Stages.passThrough;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stage.AbstractGraphStageWithMaterializedValue;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.tests.stage.Stages.Pass;
import dev.weir.tests.support.StreamTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class BlueprintTest extends StreamTest {
  @Test
  void fiftyThousandStagesRunInARow() {
    Source<Integer, ?> steps = Source.range(1, 3);
    Source<Integer, ?> logics = Source.range(1, 3);
    Flow<Integer, Integer, ?> nestedToTheRight = Flow.create();
    for (int i = 0; i < 50_000; i++) {
      steps = steps.map(n -> n + 1);
      logics = logics.via(passThrough());
      nestedToTheRight = Flow.<Integer, Integer>fromFunction(n -> n + 1).via(nestedToTheRight);
    }
    assertThat(run(steps)).containsExactly(50_001, 50_002, 50_003);
    assertThat(run(logics.take(2))).containsExactly(1, 2);
    assertThat(run(Source.single(0).via(nestedToTheRight))).containsExactly(50_000);
    assertThat(failureOf(steps.map(n -> failOn(50_002, n)))).isSameAs(boom);
    StreamTestKit.assertAllStagesStopped(materializer);
  }

  @Test
  void aBlueprintCanBeUsedTwiceInOneGraphAndRunAgain() {
    var running = Flow.of(Integer.class).scan(0, Integer::sum).drop(1);
    var source = Source.range(1, 3).via(running).via(running);
    assertThat(run(source)).containsExactly(1, 4, 10);
    assertThat(run(source)).containsExactly(1, 4, 10);
  }

  @Test
  void aListThatChangesFailsItsStreamUnlessItGivesSnapshots() {
    List<Integer> plain = new ArrayList<>(numbers(1, 3));
    assertThat(failureOf(Source.from(plain).map(plain::add)))
        .isInstanceOf(ConcurrentModificationException.class);
    List<Integer> copying = new CopyOnWriteArrayList<>(numbers(1, 3));
    assertThat(run(Source.from(copying).filter(copying::add))).containsExactly(1, 2, 3);
  }

  @Test
  void aViewOfACopyOnWriteListIsReadAsASnapshot() {
    List<Integer> copying = new CopyOnWriteArrayList<>(numbers(1, 3));
    List<Integer> view = Collections.unmodifiableList(copying);
    assertThat(run(Source.from(view).filter(copying::add))).containsExactly(1, 2, 3);
  }

  @Test
  void materializedValuesAreCombinedAsAsked() {
    var graph =
        Source.single(1)
            .mapMaterializedValue(none -> "source")
            .viaMat(
                Flow.of(Integer.class).async().mapMaterializedValue(none -> "flow"), Keep.both())
            .via(Flow.of(Integer.class).mapMaterializedValue(none -> "dropped"))
            .toMat(
                Sink.<Integer>ignore().mapMaterializedValue(done -> "sink"),
                (left, right) -> left + " " + right);
    assertThat(graph.run(materializer)).isEqualTo(Pair.create("source", "flow") + " sink");
  }

  private record Level(String name) implements Attributes.Attribute {}

  private static Attributes level(String name) {
    return Attributes.apply(new Level(name));
  }

  private static final class Reporting
      extends AbstractGraphStageWithMaterializedValue<FlowShape<Integer, Integer>, List<String>> {
    private final FlowShape<Integer, Integer> shape =
        FlowShape.of(Inlet.create("in"), Outlet.create("out"));

    @Override
    public FlowShape<Integer, Integer> shape() {
      return shape;
    }

    @Override
    public Attributes initialAttributes() {
      return level("initial");
    }

    @Override
    public Pair<GraphStageLogic, List<String>> createLogicAndMaterializedValuePair(
        Attributes inherited) {
      return Pair.create(
          new Pass(shape),
          inherited.getAttributeList(Level.class).stream().map(Level::name).toList());
    }
  }

  @Test
  void theMostSpecificAttributeComesFirst() {
    var stage =
        Flow.fromGraph(new Reporting())
            .addAttributes(level("replaced"))
            .withAttributes(level("set"))
            .addAttributes(level("added"));
    var graph =
        Source.single(1)
            .viaMat(stage, Keep.right())
            .addAttributes(level("source"))
            .to(Sink.ignore());
    assertThat(materializer.materialize(graph, level("run")))
        .containsExactly("added", "set", "initial", "source", "run");
  }

  @Test
  void anElementGoesToTheMostSpecificHookThatFits() {
    List<Object> numbers = new ArrayList<>();
    var source =
        Source.<Object>from(List.of(1, "two"))
            .map(
                any -> {
                  throw boom;
                });
    run(
        source
            .addAttributes(RESUME)
            .addAttributes(Attributes.onDiscard(Integer.class, numbers::add)));
    assertThat(numbers).containsExactly(1);
    assertThat(discarded).containsExactly("two");
  }

  @Test
  void nothingRunsOnAMaterializerThatWasShutDown() {
    shutDown();
    assertThatThrownBy(() -> run(Source.single(1))).hasMessageContaining("has been shut down");
    assertThatThrownBy(() -> Materializer.shared().shutdown())
        .hasMessageContaining("cannot be shut down");
  }
}

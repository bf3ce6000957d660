package dev.weir.tests.graphs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.AbruptTerminationException;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.Tuple3;
import dev.weir.Tuple4;
import dev.weir.graph.AmorphousShape;
import dev.weir.graph.ClosedShape;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.graph.UniformFanInShape;
import dev.weir.graph.UniformFanOutShape;
import dev.weir.stage.Materializer;
import dev.weir.stream.Balance;
import dev.weir.stream.Broadcast;
import dev.weir.stream.Concat;
import dev.weir.stream.Flow;
import dev.weir.stream.GraphDSL;
import dev.weir.stream.Interleave;
import dev.weir.stream.Keep;
import dev.weir.stream.Merge;
import dev.weir.stream.MergePreferred;
import dev.weir.stream.MergePrioritized;
import dev.weir.stream.MergeSequence;
import dev.weir.stream.Partition;
import dev.weir.stream.RunnableGraph;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.stream.ZipN;
import dev.weir.stream.ZipWith;
import dev.weir.testkit.StreamTestKit;
import dev.weir.tests.support.StreamTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GraphDslTest extends StreamTest {
  private static final ClosedShape CLOSED = ClosedShape.getInstance();

  @Test
  void aDiamondRunsAnyNumberOfTimesAndNestsInItself() {
    Flow<Integer, Integer, NotUsed> diamond =
        Flow.fromGraph(
            GraphDSL.create(
                b -> {
                  var fan = b.add(Broadcast.<Integer>create(2));
                  var zip = b.add(ZipWith.create((Integer x, Integer y) -> x - y));
                  b.from(fan)
                      .via(b.add(Flow.<Integer>create().map(n -> n * 11).async()))
                      .toInlet(zip.in0());
                  b.from(fan).toInlet(zip.in1());
                  return FlowShape.of(fan.in(), zip.out());
                }));
    assertThat(run(Source.range(1, 3).via(diamond))).containsExactly(10, 20, 30);
    assertThat(run(Source.range(1, 3).via(diamond).via(diamond.async())))
        .containsExactly(100, 200, 300);
  }

  @Test
  void wiresBackwards() {
    var graph =
        GraphDSL.create(
            Sink.<Integer>seq(),
            (b, sink) -> {
              var concat = b.add(Concat.<Integer>create());
              var fan = b.add(Broadcast.<Integer>create(1));
              b.to(sink)
                  .via(b.add(Flow.<Integer>create().map(n -> -n)))
                  .viaFanOut(fan)
                  .viaFanIn(concat)
                  .from(b.add(Source.single(1)));
              b.to(concat).fromOutlet(b.add(Source.single(2)).out());
              return CLOSED;
            });
    assertThat(await(RunnableGraph.fromGraph(graph).run(materializer))).containsExactly(-1, -2);
  }

  @Test
  void openPortsFollowTheOrderOfTheShape() {
    var crossed =
        GraphDSL.create(
            b -> {
              var plus = b.add(Flow.<Integer>create().map(n -> n + 100));
              var minus = b.add(Flow.<Integer>create().map(n -> -n));
              return new AmorphousShape(
                  List.of(minus.in(), plus.in()), List.of(plus.out(), minus.out()));
            });
    var rig = Rig.around(crossed, materializer);
    rig.outs().forEach(out -> out.request(1));
    rig.in(0).sendNext(1);
    rig.in(1).sendNext(2);
    rig.out(0).expectNext(102);
    rig.out(1).expectNext(-1);
  }

  @Test
  void aFeedbackLoopThroughThePreferredPortKeepsRunning() {
    var counter =
        GraphDSL.create(
            b -> {
              var merge = b.add(MergePreferred.<Integer>create(1));
              var fan = b.add(Broadcast.<Integer>create(2, true));
              b.from(b.add(Source.single(1)))
                  .viaFanIn(merge)
                  .viaFanOut(fan)
                  .via(b.add(Flow.<Integer>create().map(n -> n + 1)))
                  .toInlet(merge.preferred());
              return SourceShape.of(fan.out(1));
            });
    assertThat(run(Source.fromGraph(counter).take(5_000))).isEqualTo(numbers(1, 5_000));
    StreamTestKit.assertAllStagesStopped(materializer, Rig.A_WHILE);
  }

  @Test
  void aZipLoopRunsOnItsSeed() {
    var sums =
        GraphDSL.create(
            b -> {
              var zip = b.add(ZipWith.<Integer, Integer, Integer>create(Integer::sum));
              var fan = b.add(Broadcast.<Integer>create(2));
              b.from(zip.out())
                  .viaFanOut(fan)
                  .via(b.add(Flow.<Integer>create().prepend(Source.single(0))))
                  .toInlet(zip.in1());
              return FlowShape.of(zip.in0(), fan.out(1));
            });
    assertThat(run(Source.range(1, 5).via(sums))).containsExactly(1, 3, 6, 10, 15);
  }

  @Test
  void aRingOfPlainFlowsStartsAndShutsDown() {
    for (int length : List.of(1, 2, 100)) {
      var ring =
          GraphDSL.create(
              Flow.<Integer>create().watchTermination(Keep.right()),
              (b, watched) -> {
                var end = b.from(watched);
                for (int i = 1; i < length; i++) {
                  end = end.via(b.add(Flow.<Integer>create()));
                }
                end.toInlet(watched.in());
                return CLOSED;
              });
      Materializer own = mode.configure(simulation.materializerBuilder()).build();
      var end = RunnableGraph.fromGraph(ring).run(own);
      simulation.runUntilIdle();
      own.shutdown();
      assertThat(failureOf(end)).isInstanceOf(AbruptTerminationException.class);
    }
  }

  @Test
  void combinesTheValuesOfImportedGraphs() {
    var two = GraphDSL.create(closed("a"), closed("b"), Keep.both(), (b, x, y) -> CLOSED);
    var three =
        GraphDSL.create3(
            closed("a"), closed("b"), closed("c"), Tuple3::create, (b, x, y, z) -> CLOSED);
    var four =
        GraphDSL.create4(
            closed("a"),
            closed("b"),
            closed("c"),
            closed("d"),
            Tuple4::create,
            (b, w, x, y, z) -> CLOSED);
    var list = GraphDSL.create(List.of(closed("a"), closed("b")), (b, shapes) -> CLOSED);
    assertThat(materializer.materialize(two)).isEqualTo(Pair.create("a", "b"));
    assertThat(materializer.materialize(three)).isEqualTo(Tuple3.create("a", "b", "c"));
    assertThat(materializer.materialize(four)).isEqualTo(Tuple4.create("a", "b", "c", "d"));
    assertThat(materializer.materialize(list)).containsExactly("a", "b");
    assertThat(materializer.materialize(GraphDSL.create(b -> CLOSED)))
        .isEqualTo(NotUsed.getInstance());
  }

  @Test
  void emitsEachRunsOwnMaterializedValue() {
    AtomicInteger runs = new AtomicInteger();
    var source =
        Source.fromGraph(
            GraphDSL.create(
                closed("").mapMaterializedValue(none -> runs.incrementAndGet()),
                (b, imported) -> {
                  var merge = b.add(Merge.<Integer>create(2));
                  b.from(b.materializedValue())
                      .toFanIn(merge)
                      .from(b.materializedValue())
                      .toFanIn(merge);
                  return SourceShape.of(merge.out());
                }));
    assertThat(run(source)).containsExactly(1, 1);
    assertThat(run(source.async())).containsExactly(2, 2);
  }

  @Test
  void aFailureIsLoggedExactlyIfItsSinksValueIsDropped() {
    RuntimeException dropped = new IllegalStateException("dropped");
    RuntimeException added = new IllegalStateException("added");
    var graph =
        GraphDSL.create(
            Sink.ignore(),
            Sink.ignore(),
            Keep.left(),
            (b, left, right) -> {
              b.from(b.add(Source.failed(boom))).to(left);
              b.from(b.add(Source.failed(dropped))).to(right);
              b.from(b.add(Source.failed(added))).to(b.add(Sink.ignore()));
              return CLOSED;
            });
    assertThat(failureOf(materializer.materialize(graph))).isSameAs(boom);
    simulation.runUntilIdle();
    assertThat(log.failures()).containsExactlyInAnyOrder(dropped, added);
  }

  @Test
  void junctionsHaveAThousandPorts() {
    int ports = 1_000;
    int[] priorities = IntStream.rangeClosed(1, ports).toArray();
    var all = numbers(0, 4_999);
    assertThat(through(all, Balance.create(ports), Merge.create(ports)).stream().sorted())
        .isEqualTo(all);
    assertThat(
            through(all, Balance.create(ports), MergePrioritized.create(priorities)).stream()
                .sorted())
        .isEqualTo(all);
    assertThat(through(all, Partition.create(ports, n -> n % ports), Interleave.create(ports, 1)))
        .isEqualTo(all);
    assertThat(
            through(
                all,
                Partition.create(ports, n -> n * 7 % ports),
                MergeSequence.create(ports, n -> (long) n)))
        .isEqualTo(all);
    assertThat(through(List.of(1, 2), Broadcast.create(ports), ZipN.create(ports)))
        .containsExactly(Collections.nCopies(ports, 1), Collections.nCopies(ports, 2));
  }

  @Test
  void unconnectedPortsAreNamed() {
    assertThatThrownBy(
            () ->
                GraphDSL.create(
                    b -> {
                      var merge = b.add(Merge.create(2));
                      b.from(b.add(Source.empty())).toFanIn(merge);
                      b.add(Sink.ignore().named("audit"));
                      return SourceShape.of(merge.out());
                    }))
        .hasMessageEndingWith(
            "Unconnected: 'Merge.in1' (of part 1), 'Sink.in' (of part 3, 'audit')");
    assertThatThrownBy(() -> GraphDSL.create(b -> SourceShape.of(b.add(Merge.create(100)).out())))
        .hasMessageEndingWith("and 90 more");
  }

  @Test
  void aPortThatIsUsedTwiceIsNamed() {
    assertThatThrownBy(
            () ->
                GraphDSL.create(
                    b -> {
                      var source = b.add(Source.empty());
                      b.from(source).to(b.add(Sink.ignore())).from(source).to(b.add(Sink.ignore()));
                      return CLOSED;
                    }))
        .hasMessage("Port 'Source.out' (of part 1) is already connected to 'Sink.in' (of part 2)");
    assertThatThrownBy(
            () ->
                GraphDSL.create(
                    Source.empty(),
                    (b, source) -> {
                      b.from(source).to(b.add(Sink.ignore()));
                      return source;
                    }))
        .hasMessageContaining("'Source.out' (of part 1) is already connected");
    assertThatThrownBy(
            () ->
                GraphDSL.create(
                    Sink.ignore(),
                    (b, sink) -> new AmorphousShape(List.of(sink.in(), sink.in()), List.of())))
        .hasMessageContaining("'Sink.in' (of part 1) is in the graph's shape twice");
    assertThatThrownBy(
            () ->
                GraphDSL.create(
                    Merge.create(1),
                    (b, merge) -> {
                      b.from(b.add(Source.empty()))
                          .toFanIn(merge)
                          .from(b.add(Source.empty()))
                          .toFanIn(merge);
                      return CLOSED;
                    }))
        .hasMessageContainingAll("Merge.in0", "connected already");
  }

  @Test
  void aForeignPortIsNamed() {
    var merge = Merge.create(1);
    assertThatThrownBy(
            () ->
                GraphDSL.create(
                    b -> {
                      b.add(merge);
                      b.from(b.add(Source.empty())).toInlet(merge.shape().in(0));
                      return CLOSED;
                    }))
        .hasMessageContaining("'Merge.in0' does not belong to this graph");
    assertThatThrownBy(() -> GraphDSL.create(b -> SourceShape.of(Outlet.create("stray"))))
        .hasMessageContaining("'stray' does not belong");
  }

  @Test
  void aBuilderIsOfNoUseAfterItsBlock() {
    List<GraphDSL.Builder<NotUsed>> escaped = new ArrayList<>();
    GraphDSL.create(
        b -> {
          escaped.add(b);
          return CLOSED;
        });
    assertThatThrownBy(() -> escaped.get(0).add(Source.empty()))
        .hasMessageContaining("only inside create()");
  }

  private static RunnableGraph<String> closed(String value) {
    return Source.empty().to(Sink.ignore()).mapMaterializedValue(none -> value);
  }

  private <T> List<T> through(
      List<Integer> elements,
      Graph<UniformFanOutShape<Integer, Integer>, NotUsed> fanOut,
      Graph<UniformFanInShape<Integer, T>, NotUsed> fanIn) {
    return run(
        Source.from(elements)
            .via(
                GraphDSL.create(
                    b -> {
                      var split = b.add(fanOut);
                      var join = b.add(fanIn);
                      for (int i = 0; i < split.n(); i++) {
                        b.from(split).toFanIn(join);
                      }
                      return FlowShape.of(split.in(), join.out());
                    })));
  }
}

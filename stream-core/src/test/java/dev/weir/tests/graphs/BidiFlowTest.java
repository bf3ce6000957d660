package dev.weir.tests.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.StreamIdleTimeoutException;
import dev.weir.stream.BidiFlow;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class BidiFlowTest extends StreamTest {
  private static BidiFlow<String, String, String, String, String> layer(String name) {
    return BidiFlow.<String, String, String, String>fromFunctions(
            s -> s + ">" + name, s -> s + "<" + name)
        .mapMaterializedValue(none -> name);
  }

  @Test
  void layersStackAndJoin() {
    var stack = layer("a").atop(layer("b").async(), String::concat).atop(BidiFlow.identity());
    var flow =
        stack.join(
            Flow.<String>create().map(s -> s + "!").mapMaterializedValue(none -> "c"),
            String::concat);
    var run =
        Source.single("x")
            .viaMat(flow, Keep.right())
            .toMat(Sink.<String>seq(), Keep.both())
            .run(materializer);
    assertThat(run.first()).isEqualTo("abc");
    assertThat(await(run.second())).containsExactly("x>a>b!<b<a");
  }

  @Test
  void aReversedLayerUndoesItself() {
    BidiFlow<Integer, String, String, Integer, NotUsed> codec =
        BidiFlow.fromFunctions(Integer::toBinaryString, s -> Integer.parseInt(s, 2));
    var flow = codec.atop(codec.reversed()).join(Flow.<Integer>create().map(n -> n * 2));
    assertThat(run(Source.range(1, 3).via(flow))).containsExactly(2, 4, 6);
  }

  @Test
  void trafficInEitherDirectionPutsOffTheIdleTimeout() {
    var rig = Rig.around(BidiFlow.bidirectionalIdleTimeout(Duration.ofSeconds(3)), materializer);
    for (int direction : List.of(0, 1, 1)) {
      rig.out(direction).request(1).expectNoMessage(Duration.ofSeconds(2));
      rig.in(direction).sendNext(1);
      rig.out(direction).expectNext(1);
    }
    rig.out(0).expectNoMessage(Duration.ofMillis(2_999));
    rig.outs()
        .forEach(
            out -> assertThat(out.expectError()).isInstanceOf(StreamIdleTimeoutException.class));
    assertThat(simulation.elapsed()).isEqualTo(Duration.ofSeconds(9));
  }
}

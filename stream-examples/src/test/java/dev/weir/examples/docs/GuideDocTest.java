package dev.weir.examples.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.BoundedSourceQueue;
import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.QueueOfferResult;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Attributes;
import dev.weir.graph.FanInShape2;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.graph.Supervision;
import dev.weir.graph.UniformFanOutShape;
import dev.weir.stage.AbstractInOutHandler;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.Materializer;
import dev.weir.stage.SourceLogic;
import dev.weir.stream.Broadcast;
import dev.weir.stream.Flow;
import dev.weir.stream.GraphDSL;
import dev.weir.stream.Keep;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.RunnableGraph;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.stream.UniqueKillSwitch;
import dev.weir.stream.ZipWith;
import dev.weir.testkit.Simulation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The snippets of docs/guide.md and docs/extending.md. */
class GuideDocTest {
  @AutoClose private final Simulation simulation = Simulation.create(1);
  private final Materializer materializer = simulation.materializer();

  private <T> List<T> run(Source<T, ?> source) {
    return simulation.await(source.runWith(Sink.<T>seq(), materializer));
  }

  @Test
  void firstStream() {
    Source<Integer, NotUsed> numbers = Source.range(1, 6);
    Flow<Integer, Integer, NotUsed> evenSquares =
        Flow.of(Integer.class).filter(n -> n % 2 == 0).map(n -> n * n);

    List<Integer> squares = numbers.via(evenSquares).await(Sink.<Integer>seq()); // [4, 16, 36]

    assertThat(squares).containsExactly(4, 16, 36);
  }

  @Test
  void materializedValues() {
    RunnableGraph<Pair<BoundedSourceQueue<Integer>, CompletionStage<Integer>>> adder =
        Source.<Integer>queue(100).toMat(Sink.fold(0, Integer::sum), Keep.both());

    var running = adder.run(materializer);
    QueueOfferResult answer = running.first().offer(42); // Enqueued, or Dropped if it is full
    running.first().complete();
    CompletionStage<Integer> sum = running.second(); // 42

    assertThat(answer).isEqualTo(QueueOfferResult.enqueued());
    assertThat(simulation.await(sum)).isEqualTo(42);
  }

  @Test
  void failures() {
    Source<Integer, NotUsed> parsed = Source.items("1", "two", "3").map(Integer::valueOf);

    Source<Integer, NotUsed> ended = parsed.recover(NumberFormatException.class, -1); // 1, -1
    Source<Integer, NotUsed> resumed = // 1, 3
        parsed.addAttributes(
            ActorAttributes.withSupervisionStrategy(Supervision.getResumingDecider()));

    List<String> rejected = new ArrayList<>();
    Source<Integer, NotUsed> accounted = // rejected gets "two"
        resumed.addAttributes(Attributes.onDiscard(String.class, rejected::add));

    assertThat(run(ended)).containsExactly(1, -1);
    assertThat(run(resumed)).containsExactly(1, 3);
    assertThat(run(accounted)).containsExactly(1, 3);
    assertThat(rejected).containsExactly("two");
  }

  @Test
  void killSwitch() {
    var ticking =
        Source.tick(Duration.ZERO, Duration.ofSeconds(1), "tick")
            .viaMat(KillSwitches.single(), Keep.right())
            .toMat(Sink.<String>ignore(), Keep.both())
            .run(materializer);
    UniqueKillSwitch killSwitch = ticking.first();
    killSwitch.shutdown(); // Completes the stream. abort(cause) would fail it.

    assertThat(simulation.await(ticking.second())).isEqualTo(Done.getInstance());
  }

  private static String render(int page) {
    return "page " + page;
  }

  private static int upload(String page) {
    return page.length();
  }

  @Test
  void asyncBoundaries() {
    Source<Integer, NotUsed> uploads =
        Source.range(1, 100).map(page -> render(page)).async().mapBlocking(8, page -> upload(page));

    assertThat(run(uploads)).hasSize(100).startsWith(6).endsWith(8);
  }

  @Test
  void graphs() {
    Flow<Integer, Double, NotUsed> mean =
        Flow.fromGraph(
            GraphDSL.create(
                builder -> {
                  UniformFanOutShape<Integer, Integer> copy = builder.add(Broadcast.create(2));
                  FlowShape<Integer, Integer> sum =
                      builder.add(Flow.of(Integer.class).fold(0, Integer::sum));
                  FlowShape<Integer, Integer> count =
                      builder.add(Flow.of(Integer.class).fold(0, (seen, n) -> seen + 1));
                  FanInShape2<Integer, Integer, Double> divide =
                      builder.add(ZipWith.create((total, n) -> (double) total / n));

                  builder.from(copy).via(sum).toInlet(divide.in0());
                  builder.from(copy).via(count).toInlet(divide.in1());
                  return FlowShape.of(copy.in(), divide.out());
                }));

    assertThat(run(Source.range(1, 4).via(mean))).containsExactly(2.5);
  }

  /** Passes on each number that is greater than all before it. */
  static final class NewHighs extends GraphStage<FlowShape<Integer, Integer>> {
    private final Inlet<Integer> in = Inlet.create("NewHighs.in");
    private final Outlet<Integer> out = Outlet.create("NewHighs.out");

    @Override
    public FlowShape<Integer, Integer> shape() {
      return FlowShape.of(in, out);
    }

    @Override
    public GraphStageLogic createLogic(Attributes attributes) {
      return new GraphStageLogic(shape()) {
        private long highest = Long.MIN_VALUE;

        {
          setHandlers(
              in,
              out,
              new AbstractInOutHandler() {
                @Override
                public void onPush() {
                  int number = grab(in);
                  if (number > highest) {
                    highest = number;
                    push(out, number);
                  } else {
                    pull(in);
                  }
                }

                @Override
                public void onPull() {
                  pull(in);
                }
              });
        }
      };
    }
  }

  @Test
  void customStage() {
    Source<Integer, NotUsed> highs = Source.items(3, 1, 4, 1, 5).via(new NewHighs()); // 3, 4, 5

    assertThat(run(highs)).containsExactly(3, 4, 5);
    assertThat(run(highs)).containsExactly(3, 4, 5);
  }

  static final class Countdown extends GraphStage<SourceShape<Integer>> {
    private final SourceShape<Integer> shape = SourceShape.of(Outlet.create("Countdown.out"));

    @Override
    public SourceShape<Integer> shape() {
      return shape;
    }

    @Override
    public GraphStageLogic createLogic(Attributes attributes) {
      return new SourceLogic<>(shape) {
        private int left = 3;

        @Override
        public Integer poll() {
          if (left == 0) {
            completeStage();
            return null;
          }
          return left--;
        }
      };
    }
  }

  @Test
  void customSource() {
    assertThat(run(Source.fromGraph(new Countdown()).map(n -> n * 10))).containsExactly(30, 20, 10);
  }
}

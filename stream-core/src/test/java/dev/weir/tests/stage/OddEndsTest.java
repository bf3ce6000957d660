package dev.weir.tests.stage;

import static dev.weir.tests.stage.Stages.passThrough;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.graph.Attributes;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.SinkShape;
import dev.weir.graph.SourceShape;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.Materializer;
import dev.weir.stage.SinkLogic;
import dev.weir.stage.SourceLogic;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

/**
 * A source and a sink that do at random all that a logic may, and some that it may not, see the
 * same in every mode as without fusion. Only one element is under way, so no order is left open.
 */
class OddEndsTest extends StreamTest {
  private static final Duration PAUSE = Duration.ofMillis(10);

  private record Seen(
      List<String> bySource, List<String> bySink, List<Object> discarded, List<String> logged) {}

  @Test
  void bothSeeWhatTheyWouldWithoutFusion() {
    explore(
        600,
        simulation -> {
          List<Object> discardedUnfused = new ArrayList<>();
          Materializer unfused =
              simulation
                  .materializerBuilder()
                  .fusion(false)
                  .attributes(Attributes.onDiscard(Object.class, discardedUnfused::add))
                  .build();
          long seed = simulation.random().nextLong();

          assertThat(runOn(materializer, discarded, seed))
              .isEqualTo(runOn(unfused, discardedUnfused, seed));
        });
  }

  private Seen runOn(Materializer target, List<Object> itsDiscards, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> bySource = new ArrayList<>();
    List<String> bySink = new ArrayList<>();
    log.clear();
    Source<Integer, ?> line = Ends.source(shape -> new OddSource(shape, random.split(), bySource));
    for (int i = random.nextInt(5); i > 0; i--) {
      line =
          switch (random.nextInt(3)) {
            case 0 -> line.map(n -> n);
            case 1 -> line.filter(n -> n % 5 != 0);
            default -> line.via(passThrough());
          };
    }
    line.runWith(Ends.sink(shape -> new OddSink(shape, random.split(), bySink)), target);
    StreamTestKit.assertAllStagesStopped(target, Duration.ofDays(1));
    List<String> logged = log.failures().stream().map(OddEndsTest::withoutPlace).sorted().toList();
    return new Seen(bySource, bySink, itsDiscards.stream().sorted().toList(), logged);
  }

  /** Where many stages are declared, only some know their place. */
  private static String withoutPlace(Throwable failure) {
    return failure.toString().replaceAll(" at \\w+\\.java:\\d+", "");
  }

  private static final class OddSource extends SourceLogic<Integer> {
    private final Outlet<Integer> out;
    private final RandomGenerator random;
    private final List<String> seen;
    private final AsyncCallback<Boolean> again = createAsyncCallback(ignored -> onPull());
    private int last;

    OddSource(SourceShape<Integer> shape, RandomGenerator random, List<String> seen) {
      super(shape);
      this.out = shape.out();
      this.random = random;
      this.seen = seen;
    }

    @Override
    public Integer poll() throws Exception {
      seen.add("poll " + isAvailable(out));
      if (random.nextInt(40) == 0) {
        return end();
      }
      switch (random.nextInt(16)) {
        case 0 -> push(out, next());
        case 1 -> emit(out, next(), () -> seen.add("emitted"));
        case 2 -> emitMultiple(out, List.of(next(), next(), next()));
        case 3 -> scheduleOnce("again", PAUSE);
        case 4 -> again.invoke(true);
        case 5 -> {
          setHandler(out, this::standIn);
          return next();
        }
        default -> {
          return next();
        }
      }
      return null;
    }

    private Integer next() {
      return ++last;
    }

    private void standIn() {
      setHandler(out, this);
      push(out, next());
    }

    private Integer end() throws Exception {
      switch (random.nextInt(3)) {
        case 0 -> push(out, next());
        case 1 -> emitMultiple(out, List.of(next(), next()));
        default -> {}
      }
      switch (random.nextInt(5)) {
        case 0 -> complete(out);
        case 1 -> completeStage();
        case 2 -> fail(out, new IllegalStateException("the source failed"));
        case 3 -> eagerTerminateOutput().onDownstreamFinish(new IllegalStateException("default"));
        default -> throw new IllegalStateException("poll threw");
      }
      return random.nextInt(4) == 0 ? next() : null;
    }

    @Override
    public void onTimer(Object key) throws Exception {
      onPull();
    }

    @Override
    public void postStop() {
      seen.add("stopped by " + stopCause().map(OddEndsTest::withoutPlace));
    }
  }

  private static final class OddSink extends SinkLogic<Integer> {
    private final Inlet<Integer> in;
    private final RandomGenerator random;
    private final List<String> seen;
    private final AsyncCallback<Boolean> again;

    OddSink(SinkShape<Integer> shape, RandomGenerator random, List<String> seen) {
      super(shape);
      this.in = shape.in();
      this.random = random;
      this.seen = seen;
      this.again = createAsyncCallback(ignored -> pull(in));
    }

    @Override
    public void preStart() {
      pull(in);
    }

    @Override
    public boolean accept(Integer element) throws Exception {
      seen.add(element + " " + hasBeenPulled(in) + " " + isAvailable(in) + " " + isClosed(in));
      if (random.nextInt(50) == 0) {
        return end();
      }
      switch (random.nextInt(16)) {
        case 0 -> pull(in);
        case 1 -> scheduleOnce("again", PAUSE);
        case 2 -> again.invoke(true);
        case 3 -> readN(in, 2, this::onRead, this::onRead);
        case 4 -> {
          setHandler(in, this::leaveUngrabbed);
          return true;
        }
        default -> {
          return true;
        }
      }
      return false;
    }

    private void onRead(List<Integer> elements) {
      seen.add("read " + elements);
      tryPull(in);
    }

    private void leaveUngrabbed() {
      setHandler(in, this);
      pull(in);
    }

    private boolean end() throws Exception {
      switch (random.nextInt(6)) {
        case 0 -> cancel(in);
        case 1 -> completeStage();
        case 2 -> failStage(new IllegalStateException("the sink failed"));
        case 3 -> eagerTerminateInput().onUpstreamFinish();
        case 4 -> pull(in);
        default -> throw new IllegalStateException("accept threw");
      }
      return random.nextBoolean();
    }

    @Override
    public void onTimer(Object key) {
      pull(in);
    }

    @Override
    public void postStop() {
      seen.add("stopped by " + stopCause().map(OddEndsTest::withoutPlace));
    }
  }
}

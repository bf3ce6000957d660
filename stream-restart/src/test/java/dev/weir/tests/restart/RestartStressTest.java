package dev.weir.tests.restart;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofNanos;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.restart.RestartControl;
import dev.weir.restart.RestartFlow;
import dev.weir.restart.RestartSettings;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.tests.support.CapturedLog;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** On real threads, with a backoff so short that restarts race with everything else. */
class RestartStressTest {
  private static final RestartSettings AT_ONCE =
      RestartSettings.create(ofNanos(1000), ofNanos(50_000), 1).withListener(event -> {});

  @RegisterExtension final CapturedLog log = new CapturedLog();
  @AutoClose private final Materializer materializer = Materializer.create();

  @Test
  void aMillionElementsSurviveAThousandFailures() {
    Set<Integer> failed = ConcurrentHashMap.newKeySet();
    Queue<Object> discarded = new ConcurrentLinkedQueue<>();
    Flow<Integer, Integer, NotUsed> failingOnce =
        Flow.fromFunction(
            n -> {
              if (n % 1000 == 0 && failed.add(n)) {
                throw new IllegalStateException("injected");
              }
              return -n;
            });
    Pair<RestartControl<NotUsed>, CompletionStage<Integer>> run =
        Source.range(1, 1_000_000)
            .viaMat(
                RestartFlow.atLeastOnceControlled(AT_ONCE, 64, failingOnce::async), Keep.right())
            .toMat(Sink.fold(0, RestartStressTest::expectOneLess), Keep.both())
            .addAttributes(Attributes.onDiscard(Object.class, discarded::add))
            .run(materializer);

    assertThat(run.second().toCompletableFuture().join()).isEqualTo(-1_000_000);
    assertThat(run.first().restartCount()).isEqualTo(1000);
    assertThat(discarded).isEmpty();
  }

  private static Integer expectOneLess(Integer previous, Integer next) {
    if (next != previous - 1) {
      throw new AssertionError(next + " came after " + previous);
    }
    return next;
  }

  @Test
  void everyElementIsDeliveredInOrderOrDiscardedUnderFailuresCancellationsAndStops() {
    Random random = new Random(1);
    for (int round = 0; round < 20; round++) {
      List<Run> runs = new ArrayList<>();
      for (int i = 0; i < 16; i++) {
        runs.add(new Run(new Random(random.nextLong())));
      }
      runs.subList(0, 4).forEach(run -> run.control.stop());
      StreamTestKit.assertAllStagesStopped(materializer, ofMinutes(2));
      runs.forEach(Run::check);
    }
  }

  private final class Run {
    private final Queue<Integer> taken = new ConcurrentLinkedQueue<>();
    private final Queue<Integer> delivered = new ConcurrentLinkedQueue<>();
    private final Queue<Integer> discarded = new ConcurrentLinkedQueue<>();
    private final RestartControl<NotUsed> control;

    Run(Random random) {
      Flow<Integer, Integer, NotUsed> unreliable =
          Flow.<Integer, Integer>fromFunction(n -> n / Math.min(1, random.nextInt(30)))
              .async()
              .addAttributes(Attributes.inputBuffer(1, 4));
      control =
          Source.range(1, 500)
              .filter(taken::add)
              .async()
              .viaMat(
                  random.nextBoolean()
                      ? RestartFlow.withBackoffControlled(AT_ONCE, () -> unreliable)
                      : RestartFlow.atLeastOnceControlled(AT_ONCE, 8, () -> unreliable),
                  Keep.right())
              .async()
              .take(random.nextInt(1000))
              .to(Sink.foreach(delivered::add))
              .addAttributes(Attributes.onDiscard(Integer.class, discarded::add))
              .run(materializer);
    }

    void check() {
      List<Integer> accounted = new ArrayList<>(delivered);
      assertThat(accounted).isSorted();
      accounted.addAll(discarded);
      assertThat(accounted.stream().sorted().toList()).isEqualTo(List.copyOf(taken));
      assertThat(control.whenStopped().toCompletableFuture()).isDone();
    }
  }
}

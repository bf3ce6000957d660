package dev.weir.tests.engine;

import static dev.weir.tests.stage.Stages.passThrough;
import static dev.weir.tests.stage.Stages.stage;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.stream.Flow;
import dev.weir.stream.Source;
import dev.weir.tests.stage.Stages.Pass;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Lines that are too long to be called in one go, and elements that set out from their middle. */
class LongLineTest extends StreamTest {
  private static final int STAGES = 200;

  private static Flow<Integer, Integer, ?> passing(int stages) {
    Flow<Integer, Integer, ?> line = Flow.create();
    for (int i = 0; i < stages; i++) {
      line = line.via(passThrough());
    }
    return line;
  }

  /** Keeps each even element until a timer fires, when no stage before it is on the stack. */
  private static Flow<Integer, Integer, ?> pausing() {
    return Flow.fromGraph(
        stage(
            shape ->
                new Pass(shape) {
                  private Integer held;

                  @Override
                  public void onPush() {
                    int element = grab(in);
                    if (element % 2 == 0) {
                      held = element;
                      scheduleOnce("pause", Duration.ofMillis(1));
                    } else {
                      push(out, element);
                    }
                  }

                  @Override
                  public void onTimer(Object key) {
                    push(out, held);
                    held = null;
                    if (isClosed(in)) {
                      completeStage();
                    }
                  }

                  @Override
                  public void onUpstreamFinish() {
                    if (held == null) {
                      completeStage();
                    }
                  }

                  @Override
                  public void postStop() {
                    if (held != null) {
                      discard(held);
                    }
                  }
                }));
  }

  private Flow<Integer, Integer, ?> throwingOn(int culprit) {
    return Flow.fromGraph(
        stage(
            shape ->
                new Pass(shape) {
                  @Override
                  public void onPush() {
                    push(out, failOn(culprit, grab(in)));
                  }
                }));
  }

  @Test
  void aLongLineKeepsOrderAndTakesOnlyWhatIsWanted() {
    List<Integer> taken = new ArrayList<>();
    var probe = probe(Source.range(1, 100).filter(taken::add).via(passing(STAGES)));

    probe.request(40).expectNextN(numbers(1, 40)).expectNoMessage(Duration.ofSeconds(1));
    assertThat(taken).hasSize(40);
    probe.request(60).expectNextN(numbers(41, 100)).expectComplete();
  }

  @Test
  void aFailureAtAnyPlaceInALongLineReachesBothEnds() {
    for (int before : List.of(0, 1, 126, 127, 128, 129, STAGES - 1)) {
      List<Throwable> cancellations = new ArrayList<>();
      var line =
          Source.range(1, 9)
              .doOnCancel((cause, normal) -> cancellations.add(cause))
              .via(passing(before))
              .via(throwingOn(4))
              .via(passing(STAGES - 1 - before));

      probe(line).request(9).expectNext(1, 2, 3).expectError(boom);
      simulation.runUntilIdle();
      assertThat(cancellations).as("after %d stages", before).containsExactly(boom);
    }
  }

  @Test
  void linesThatFeedEachOtherDoNotPileUpOnTheStack() {
    StackWalker walker = StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES);
    List<Long> depths = new ArrayList<>();
    Source<Integer, ?> line = Source.range(1, 20);
    for (int i = 0; i < STAGES; i++) {
      line = line.via(passing(3)).filter(n -> n != 10 || depths.add(walker.walk(Stream::count)));
    }

    assertThat(run(line)).isEqualTo(numbers(1, 20));
    assertThat(depths).hasSize(STAGES);
    assertThat(Collections.max(depths)).isLessThan(1_000);
  }

  @Test
  void anElementThatSetsOutInMidLineKeepsItsPlace() {
    var line = Source.range(1, 50).via(passing(3)).via(pausing()).via(passing(3));

    assertThat(run(line)).isEqualTo(numbers(1, 50));
    assertThat(run(line.take(10))).isEqualTo(numbers(1, 10));
    assertThat(discarded).isEmpty();
  }

  @Test
  void anElementThatSetsOutInMidLineMayFailALaterStage() {
    var line = Source.range(1, 9).via(pausing()).via(passing(2)).via(throwingOn(4)).via(passing(2));

    probe(line).request(9).expectNext(1, 2, 3).expectError(boom);
  }

  @Test
  void nothingIsLost() {
    Accounting.check(
        mode,
        60,
        test -> {
          RandomGenerator random = test.simulation().random();
          int before = random.nextInt(STAGES);
          return test.source()
              .via(passing(before))
              .via(pausing())
              .via(passing(STAGES - 1 - before));
        });
  }
}

package dev.weir.tests.stage;

import static dev.weir.tests.stage.Stages.passThrough;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.graph.Inlet;
import dev.weir.graph.SinkShape;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.SinkLogic;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class SinkLogicTest extends StreamTest {
  private final List<Integer> given = new ArrayList<>();
  private final List<Integer> accepted = new ArrayList<>();
  private final List<Throwable> cancellations = new ArrayList<>();
  private final List<Optional<Throwable>> stops = new ArrayList<>();

  private interface Answer {
    boolean to(int element, Recording logic) throws Exception;
  }

  /** Pulls at its start, and when a timer fires. */
  private final class Recording extends SinkLogic<Integer> {
    final Inlet<Integer> in;
    private final Answer answer;

    Recording(SinkShape<Integer> shape, Answer answer) {
      super(shape);
      this.in = shape.in();
      this.answer = answer;
    }

    @Override
    public void preStart() {
      pull(in);
    }

    @Override
    public boolean accept(Integer element) throws Exception {
      accepted.add(element);
      return answer.to(element, this);
    }

    @Override
    public void onTimer(Object key) {
      pull(in);
    }

    @Override
    public void postStop() {
      stops.add(stopCause());
    }
  }

  /** With a step before it, which is what feeds it directly. */
  private Sink<Integer, ?> fed(Answer answer) {
    return Flow.<Integer>create().map(n -> n).to(Ends.sink(shape -> new Recording(shape, answer)));
  }

  /** Runs {@code source} into a sink that wants more after every element but 3. */
  private void atThree(Source<Integer, ?> source, Answer answer) {
    source
        .doOnCancel((cause, normal) -> cancellations.add(cause))
        .filter(given::add)
        .runWith(fed((n, logic) -> n != 3 || answer.to(n, logic)), materializer);
    simulation.runUntilIdle();
  }

  private void atThree(Answer answer) {
    atThree(Source.range(1, 6), answer);
  }

  @Test
  void takesAllAndCompletes() {
    atThree((n, logic) -> true);

    assertThat(accepted).isEqualTo(numbers(1, 6));
    assertThat(stops).containsExactly(Optional.empty());
  }

  @Test
  void failsWithUpstreamAndLogsThat() {
    atThree(Source.range(1, 6).map(n -> failOn(5, n)), (n, logic) -> true);

    assertThat(accepted).isEqualTo(numbers(1, 4));
    assertThat(stops).containsExactly(Optional.of(boom));
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void getsNothingMoreUntilItPulls() {
    atThree(
        (n, logic) -> {
          logic.scheduleOnce("again", Duration.ofSeconds(5));
          return false;
        });
    assertThat(given).isEqualTo(numbers(1, 3));

    simulation.advance(Duration.ofSeconds(5));
    assertThat(accepted).isEqualTo(numbers(1, 6));
  }

  @Test
  void findsItsInletIdleAndMayPullItself() {
    atThree(
        (n, logic) -> {
          assertThat(logic.hasBeenPulled(logic.in)).isFalse();
          assertThat(logic.isAvailable(logic.in)).isFalse();
          logic.pull(logic.in);
          return false;
        });

    assertThat(accepted).isEqualTo(numbers(1, 6));
    assertThat(stops).containsExactly(Optional.empty());
  }

  @Test
  void failsIfItPullsAndAlsoAsksForAPull() {
    atThree(
        (n, logic) -> {
          logic.pull(logic.in);
          return true;
        });

    assertThat(given).isEqualTo(numbers(1, 3));
    assertThat(cancellations).singleElement().asString().contains("pulled twice");
  }

  @Test
  void isNotPulledOnceItHasCancelled() {
    atThree(
        (n, logic) -> {
          logic.cancel(logic.in, boom);
          return true;
        });

    assertThat(given).isEqualTo(numbers(1, 3));
    assertThat(cancellations).containsExactly(boom);
    assertThat(stops).hasSize(1);
    assertThat(log.failures()).isEmpty();
  }

  @Test
  void failsWithWhatAcceptThrows() {
    atThree((n, logic) -> failOn(3, n) > 0);

    assertThat(cancellations).containsExactly(boom);
    assertThat(stops).containsExactly(Optional.of(boom));
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void isPassedByWhileItReads() {
    List<Integer> read = new ArrayList<>();
    atThree(
        (n, logic) -> {
          logic.readN(
              logic.in,
              2,
              two -> {
                read.addAll(two);
                logic.pull(logic.in);
              },
              fewer -> {});
          return false;
        });

    assertThat(read).containsExactly(4, 5);
    assertThat(accepted).containsExactly(1, 2, 3, 6);
  }

  @Test
  void isPassedByOnceItHasSetAnotherHandler() {
    atThree(
        (n, logic) -> {
          logic.setHandler(logic.in, () -> logic.pull(logic.in));
          return true;
        });

    assertThat(accepted).containsExactly(1, 2, 3);
    assertThat(discarded).containsExactly(4, 5, 6);
  }

  @Test
  void hearsItsCallbacksBehindAnEndlessSource() {
    atThree(
        Source.range(1, Integer.MAX_VALUE),
        (n, logic) -> {
          AsyncCallback<Throwable> cancel = logic.createAsyncCallback(logic::cancelStage);
          cancel.invoke(boom);
          return true;
        });

    assertThat(cancellations).containsExactly(boom);
    List<Object> accounted = new ArrayList<>(accepted);
    accounted.addAll(discarded);
    assertThat(accounted).containsAll(given).isEqualTo(numbers(1, accounted.size()));
  }

  @Test
  void aHandlersDefaultMethodCalledFromAcceptEndsThisStage() {
    for (var source : List.of(Source.range(1, 6), Source.range(1, 6).via(passThrough()))) {
      stops.clear();
      atThree(
          source,
          (n, logic) -> {
            logic.eagerTerminateInput().onUpstreamFinish();
            return true;
          });

      assertThat(stops).containsExactly(Optional.empty());
    }
    assertThat(accepted).containsExactly(1, 2, 3, 1, 2, 3);
  }

  @Test
  void nothingIsLost() {
    Accounting.check(
        mode,
        300,
        test -> {
          RandomGenerator random = test.simulation().random();
          return test.source().divertTo(fed((n, logic) -> drop(n, logic, random)), n -> n % 4 > 0);
        });
  }

  private static boolean drop(int element, Recording logic, RandomGenerator random) {
    logic.discard(element);
    switch (random.nextInt(30)) {
      case 0 -> logic.completeStage();
      case 1, 2, 3 -> logic.pull(logic.in);
      case 4, 5, 6 -> logic.scheduleOnce("again", Duration.ofMillis(20));
      case 7 -> {
        logic.<Boolean>createAsyncCallback(ignored -> logic.completeStage()).invoke(true);
        return true;
      }
      default -> {
        return true;
      }
    }
    return false;
  }
}

package dev.weir.tests.stage;

import static dev.weir.tests.stage.Stages.passThrough;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.InHandler;
import dev.weir.stage.SourceLogic;
import dev.weir.stream.Keep;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class SourceLogicTest extends StreamTest {
  private final List<Optional<Throwable>> stops = new ArrayList<>();
  private int polls;

  private interface Answer {
    Integer to(int poll, Counting logic) throws Exception;
  }

  /** Numbers its polls from 1. A timer polls again. */
  private final class Counting extends SourceLogic<Integer> {
    final Outlet<Integer> out;
    private final Answer answer;

    Counting(SourceShape<Integer> shape, Answer answer) {
      super(shape);
      this.out = shape.out();
      this.answer = answer;
    }

    @Override
    public Integer poll() throws Exception {
      return answer.to(++polls, this);
    }

    @Override
    public void onTimer(Object key) throws Exception {
      onPull();
    }

    @Override
    public void postStop() {
      stops.add(stopCause());
    }
  }

  /** With a step behind it, which is what polls it directly. */
  private Source<Integer, ?> polled(Answer answer) {
    return Ends.source(shape -> new Counting(shape, answer)).map(n -> n);
  }

  /** Counts up, but for the third poll. */
  private Source<Integer, ?> atThree(Answer answer) {
    return polled((n, logic) -> n == 3 ? answer.to(n, logic) : Integer.valueOf(n));
  }

  @Test
  void isPolledOnceForEachElementThatIsWanted() {
    var probe = probe(polled((n, logic) -> n));
    probe.expectNoMessage(Duration.ofSeconds(1));
    assertThat(polls).isZero();

    probe.request(3).expectNext(1, 2, 3).expectNoMessage(Duration.ofSeconds(1));
    assertThat(polls).isEqualTo(3);
  }

  @Test
  void hearsWhyDownstreamCancelled() {
    probe(polled((n, logic) -> n)).requestNext(1).cancel(boom);
    simulation.runUntilIdle();

    assertThat(stops).containsExactly(Optional.of(boom));
    assertThat(discarded).isEmpty();
  }

  @Test
  void mayPushItsLastElementAndComplete() {
    var source =
        atThree(
            (n, logic) -> {
              logic.push(logic.out, n);
              logic.completeStage();
              return null;
            });

    probe(source).request(3).expectNext(1, 2, 3).expectComplete();
    assertThat(stops).containsExactly(Optional.empty());
  }

  @Test
  void failsWithWhatPollThrows() {
    probe(polled((n, logic) -> failOn(3, n))).request(9).expectNext(1, 2).expectError(boom);

    assertThat(stops).containsExactly(Optional.of(boom));
    assertThat(log.failures()).isEmpty();
  }

  @Test
  void isNotPolledWhileItEmits() {
    var source =
        atThree(
            (n, logic) -> {
              logic.emitMultiple(logic.out, List.of(30, 31, 32));
              return null;
            });

    assertThat(run(source.take(6))).containsExactly(1, 2, 30, 31, 32, 4);
  }

  @Test
  void isNotPolledOnceItHasSetAnotherHandler() {
    var source =
        atThree(
            (n, logic) -> {
              logic.setHandler(logic.out, () -> logic.push(logic.out, 0));
              return n;
            });

    assertThat(run(source.take(5))).containsExactly(1, 2, 3, 0, 0);
  }

  @Test
  void mayAnswerFromATimer() {
    var source =
        atThree(
            (n, logic) -> {
              logic.scheduleOnce("again", Duration.ofSeconds(5));
              return null;
            });

    assertThat(run(source.take(4))).containsExactly(1, 2, 4, 5);
    assertThat(simulation.elapsed()).isEqualTo(Duration.ofSeconds(5));
  }

  @Test
  void anElementReturnedAfterAPushIsDiscardedAndFailsTheStage() {
    var source =
        atThree(
            (n, logic) -> {
              logic.push(logic.out, n);
              return 99;
            });

    assertThat(probe(source).request(9).expectNext(1, 2, 3).expectError())
        .hasMessageContaining("there is no demand");
    assertThat(discarded).containsExactly(99);
  }

  @Test
  void anElementReturnedAfterTheEndIsDiscardedAndLogged() {
    var source =
        atThree(
            (n, logic) -> {
              logic.completeStage();
              return n;
            });

    assertThat(run(source)).containsExactly(1, 2);
    assertThat(discarded).containsExactly(3);
    assertThat(log.failures()).singleElement().asString().contains("it is closed");
  }

  @Test
  void anEndlessOneStillHearsItsCallbacks() {
    var source =
        atThree(
            (n, logic) -> {
              AsyncCallback<Throwable> fail = logic.createAsyncCallback(logic::failStage);
              fail.invoke(boom);
              return n;
            });

    assertThat(failureOf(source)).isSameAs(boom);
  }

  @Test
  void anEndlessOneWhoseElementsAreAllFilteredOutLetsAKillSwitchThrough() {
    var kill = KillSwitches.shared("kill");
    var source =
        atThree(
            (n, logic) -> {
              kill.shutdown();
              return n;
            });

    var all = source.filter(n -> false).via(kill.<Integer>flow()).toMat(Sink.seq(), Keep.right());
    assertThat(await(all.run(materializer))).isEmpty();
  }

  @Test
  void aHandlersDefaultMethodCalledFromPollEndsThisStage() {
    var source =
        atThree(
            (n, logic) -> {
              logic.eagerTerminateOutput().onDownstreamFinish(boom);
              return null;
            });

    probe(source.via(passThrough())).request(9).expectNext(1, 2).expectError(boom);
    assertThat(stops).containsExactly(Optional.of(boom));
  }

  @Test
  void nothingIsLost() {
    Accounting.check(
        mode,
        300,
        test -> {
          Source<Integer, ?> numbers = test.source();
          return Ends.source(shape -> new ReadingAhead(shape, numbers)).map(n -> n);
        });
  }

  /** Gives what it has read of a substream, so that some polls find an element and some none. */
  private static final class ReadingAhead extends SourceLogic<Integer> {
    private final Outlet<Integer> out;
    private final Source<Integer, ?> numbers;
    private final SubSinkInlet<Integer> inlet = new SubSinkInlet<>("numbers");
    private final Queue<Integer> held = new ArrayDeque<>();

    ReadingAhead(SourceShape<Integer> shape, Source<Integer, ?> numbers) {
      super(shape);
      this.out = shape.out();
      this.numbers = numbers;
    }

    @Override
    public void preStart() {
      inlet.setHandler(
          new InHandler() {
            @Override
            public void onPush() throws Exception {
              held.add(inlet.grab());
              inlet.pull();
              pollIfWanted();
            }

            @Override
            public void onUpstreamFinish() throws Exception {
              pollIfWanted();
            }
          });
      inlet.pull();
      numbers.runWith(inlet.sink(), subFusingMaterializer());
    }

    private void pollIfWanted() throws Exception {
      if (isAvailable(out)) {
        onPull();
      }
    }

    @Override
    public Integer poll() {
      if (held.isEmpty() && inlet.isClosed()) {
        completeStage();
      }
      return held.poll();
    }

    @Override
    public void postStop() {
      held.forEach(this::discard);
    }
  }
}

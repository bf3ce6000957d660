package dev.weir.tests.sources;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.AbruptTerminationException;
import dev.weir.NotUsed;
import dev.weir.snapshot.Diagnosis.Kind;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSource;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.SnapshotTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShareTest extends SnapshotTest {
  private final List<TestSource.Probe<Integer>> runs = new ArrayList<>();
  private final Source<Integer, NotUsed> shared =
      TestSource.<Integer>create().mapMaterializedValue(runs::add).share();

  private TestSource.Probe<Integer> upstream(int run) {
    simulation.runUntilIdle();
    assertThat(runs).hasSize(run);
    return runs.get(run - 1);
  }

  @Test
  void upstreamRunsOnceFromTheFirstConsumerToTheLastAndThenAgain() {
    simulation.runUntilIdle();
    assertThat(runs).isEmpty();
    var first = probe(shared).request(9);
    upstream(1).sendNext(1);
    first.expectNext(1);

    var second = probe(shared).request(9);
    upstream(1).sendNext(2);
    first.expectNext(2).cancel();
    upstream(1).sendNext(3);
    second.expectNext(2, 3).cancel(boom);
    upstream(1).expectCancellationWithCause(boom);

    var third = probe(shared);
    upstream(2).sendNext(4).sendComplete();
    third.requestNext(4).expectComplete();
    StreamTestKit.assertAllStagesStopped(materializer);
  }

  @Test
  void aNewRunWaitsForEveryPartOfTheOldOne() {
    var slowToStop =
        TestSource.<Integer>create()
            .mapMaterializedValue(runs::add)
            .wireTap(Flow.<Integer>create().initialDelay(Duration.ofMinutes(1)).to(Sink.ignore()))
            .share();
    var first = probe(slowToStop);
    upstream(1).sendNext(1).sendComplete();
    first.requestNext(1).expectComplete();

    slowToStop.to(Sink.ignore()).named("next").run(materializer);
    assertThat(stream("next").explain()).contains("the previous run of the shared source");
    upstream(1);
    simulation.advance(Duration.ofMinutes(1));
    upstream(2);
  }

  @Test
  void consumersInOneGraphAllGetEverything() {
    var numbers = Source.range(1, 1_000).share();
    assertThat(run(numbers.zipWith(numbers.async(), (a, b) -> (a + b) / 2)))
        .isEqualTo(numbers(1, 1_000));
  }

  @Test
  void theSlowestSetsThePaceUntilItLeaves() {
    var numbers = Source.range(1, 1_000).share();
    var slow = probe(numbers);
    var fast = probe(numbers).request(1_000).expectNextN(numbers(1, 256)).expectNoMessage();
    slow.cancel();
    fast.expectNextN(numbers(257, 1_000)).expectComplete();
    assertThat(discarded).isEmpty();
  }

  @Test
  void whatNobodyHasTakenGoesToTheNextOrIsDiscarded() {
    var first = probe(shared);
    upstream(1).sendNext(1).sendNext(2).sendNext(3);
    first.requestNext(1);
    var second = probe(shared);
    first.cancel();
    second.requestNext(2).cancel();
    upstream(1).expectCancellation();
    assertThat(discarded).containsExactly(3);
  }

  @Test
  void aFailureFollowsTheElementsAndIsLoggedIfNobodyGetsThatFar() {
    var first = probe(shared);
    upstream(1).sendNext(1).sendError(boom);
    first.expectNoMessage().requestNext(1).expectError(boom);
    assertThat(log.failures()).isEmpty();

    var second = probe(shared);
    upstream(2).sendNext(1).sendError(boom);
    second.expectNoMessage().cancel();
    simulation.runUntilIdle();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void aRunThatCannotStartFailsItsConsumersEachTime() {
    var broken = Source.single(1).mapMaterializedValue(unused -> failOn(1, 1)).share();
    assertThat(failureOf(broken)).isSameAs(boom);
    assertThat(failureOf(broken.merge(broken))).isSameAs(boom);
  }

  @Test
  void aShutdownOfTheFirstConsumersMaterializerFailsTheOthers() {
    var other = simulation.materializerBuilder().build();
    shared.run(other);
    upstream(1);
    var second = shared.run(materializer);
    other.shutdown();
    assertThat(failureOf(second)).isInstanceOf(AbruptTerminationException.class);
  }

  @Test
  void aSnapshotNamesTheSlowConsumerAndFindsADeadlock() {
    var numbers = Source.repeat(1).share();
    numbers.to(Sink.never()).named("slow").run(materializer);
    numbers.to(Sink.ignore()).named("fast").run(materializer);
    assertThat(stream("fast").explain()).contains("never in 'slow'");

    var more = Source.repeat(1).share();
    more.zip(more.drop(1_000)).to(Sink.ignore()).named("apart").run(materializer);
    assertThat(explained("apart", Kind.DEADLOCKED)).contains("share");
  }

  @Test
  void nothingIsLost() {
    Accounting.check(mode, 200, each -> each.source().share());
  }

  @Test
  void consumersThatComeAndGoBySeed() {
    explore(
        60,
        each -> {
          ShareChurn churn = new ShareChurn();
          for (int i = 0; i < 12; i++) {
            churn.consume(each.random(), materializer);
            each.advance(Duration.ofMillis(each.random().nextInt(3)));
          }
          StreamTestKit.assertAllStagesStopped(materializer);
          churn.check(discarded);
        });
  }
}

package dev.weir.tests.streamrefs;

import static dev.weir.remote.StreamRefAttributes.subscriptionTimeout;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.remote.RemoteStreamRefActorTerminatedException;
import dev.weir.remote.SourceRef;
import dev.weir.remote.StreamRefSubscriptionTimeoutException;
import dev.weir.remote.StreamRefs;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A ref is run once, and in time. */
class SubscriptionTest extends SimulatedTest {
  private Throwable failureOfRunning(SourceRef<?> ref, String node) {
    return failureOf(ref.getSource().runWith(Sink.ignore(), nodes.on(node)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "b"})
  void aSourceRefThatNobodyRunsTimesOut(String runner) {
    var made = TestSource.create().toMat(StreamRefs.sourceRef(), Keep.both()).run(nodes.on("a"));
    made.first().expectNoMessage(Duration.ofSeconds(29));
    assertThat(made.first().expectCancellation())
        .isInstanceOf(StreamRefSubscriptionTimeoutException.class)
        .hasMessageContainingAll("SourceRef", "30000 ms");
    assertThat(logged.failures)
        .hasExactlyElementsOfTypes(StreamRefSubscriptionTimeoutException.class);

    assertThat(failureOfRunning(nodes.pass(made.second(), "a", runner), runner))
        .isInstanceOf(StreamRefSubscriptionTimeoutException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "b"})
  void aSinkRefThatNobodyRunsTimesOut(String runner) {
    var made =
        StreamRefs.<Integer>sinkRef()
            .addAttributes(subscriptionTimeout(Duration.ofSeconds(5)))
            .toMat(Sink.seq(), Keep.both())
            .run(nodes.on("a"));
    var ref = nodes.pass(made.first(), "a", runner);
    assertThat(failureOf(made.second()))
        .isInstanceOf(StreamRefSubscriptionTimeoutException.class)
        .hasMessageContainingAll("SinkRef", "5000 ms");

    var late = Source.single(1).runWith(ref.getConfirmedSink(), nodes.on(runner));
    assertThat(failureOf(late)).isInstanceOf(StreamRefSubscriptionTimeoutException.class);
  }

  @Test
  void aFailureBehindARefThatNobodyRunsIsLogged() {
    Exception boom = new Exception("boom");
    Source.failed(boom).runWith(StreamRefs.sourceRef(), nodes.on("a"));
    simulation.advance(Duration.ofSeconds(31));
    assertThat(logged.failures).contains(boom);
  }

  @EveryRoute
  void theTimeoutNeverFiresOnAStreamThatRuns(Route route) {
    var timeout = subscriptionTimeout(A_WHILE);
    var ends = route.run(nodes, TestSource.<Integer>create(), TestSink.create(), timeout);
    ends.second().expectNoMessage(Duration.ofMinutes(5)); // Without demand.
    ends.second().request(1).expectNoMessage(Duration.ofMinutes(5)); // Without elements.
    ends.first().sendNext(1).sendNext(2).sendComplete();
    ends.second().expectNext(1).expectNoMessage(Duration.ofMinutes(5)); // Without the end.
    ends.second().requestNext(2).expectComplete();
    assertThat(logged.failures).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "b", "c"})
  void aSecondRunOfASourceRefIsRefusedAndLeavesTheFirstAlone(String second) {
    var ref = Source.from(numbers(3)).runWith(StreamRefs.sourceRef(), nodes.on("a"));
    var first = nodes.pass(ref, "a", "b").getSource().runWith(TestSink.create(), nodes.on("b"));
    first.requestNext(0);

    var copy = nodes.pass(ref, "a", second);
    Throwable during = failureOfRunning(copy, second);
    first.request(2).expectNext(1, 2).expectComplete();
    simulation.advance(A_WHILE);
    assertThat(new Throwable[] {during, failureOfRunning(copy, second)})
        .hasOnlyElementsOfType(IllegalStateException.class)
        .allSatisfy(refusal -> assertThat(refusal).hasMessageContaining("has been run already"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "b", "c"})
  void aSecondRunOfASinkRefIsRefusedAndTakesNoElement(String second) {
    var made = StreamRefs.<Integer>sinkRef().toMat(Sink.seq(), Keep.both()).run(nodes.on("a"));
    var sink = nodes.pass(made.first(), "a", "b").getSink();
    var first = TestSource.<Integer>create().to(sink).run(nodes.on("b"));
    first.sendNext(1);

    var again = nodes.pass(made.first(), "a", second).getSink();
    Source.lazySingle(() -> 1 / numbers(0).size()).to(again).run(nodes.on(second));
    Source.<Integer>empty().to(again).run(nodes.on(second));
    simulation.advance(A_WHILE);
    first.sendNext(2).sendComplete();

    assertThat(simulation.await(made.second())).containsExactly(1, 2);
    assertThat(logged.failures)
        .hasSize(2)
        .allSatisfy(refusal -> assertThat(refusal).hasMessageContaining("has been run already"));
  }

  @Test
  void aRefThatEndedLongAgoIsForgottenAndStillRefused() {
    var old = nodes.pass(Source.single(1).runWith(StreamRefs.sourceRef(), nodes.on("a")), "a", "b");
    simulation.await(old.getSource().runWith(Sink.ignore(), nodes.on("b")));
    for (int i = 0; i < 1024; i++) {
      simulation.await(Route.SOURCE_REF.run(nodes, Source.empty(), Sink.ignore()).second());
    }
    assertThat(failureOfRunning(old, "b")).hasMessageContaining("no longer known");
    assertThat(failureOfRunning(nodes.pass(old, "b", "a"), "a"))
        .hasMessageContaining("no longer known");
  }

  @Test
  void aRefFromANodeThatIsGoneFails() {
    var ref = nodes.pass(Source.single(1).runWith(StreamRefs.sourceRef(), nodes.on("a")), "a", "b");
    nodes.crash("a");
    assertThat(failureOfRunning(ref, "b"))
        .as("before the crash is noticed")
        .isInstanceOf(RemoteStreamRefActorTerminatedException.class);
    assertThat(failureOfRunning(ref, "b"))
        .isInstanceOf(RemoteStreamRefActorTerminatedException.class)
        .hasMessageContaining("node a");
    simulation.advance(Duration.ofSeconds(30));
  }

  @Test
  void aRefThatWasNotRunOutlastsAPartition() {
    var sink =
        StreamRefs.<Integer>sourceRef().addAttributes(subscriptionTimeout(Duration.ofHours(1)));
    var ref = nodes.pass(Source.single(1).runWith(sink, nodes.on("a")), "a", "b");
    nodes.cutOff("a");
    simulation.advance(Nodes.UNTIL_NOTICED);
    nodes.heal();
    simulation.advance(Nodes.UNTIL_NOTICED);
    assertThat(simulation.await(ref.getSource().runWith(Sink.seq(), nodes.on("b"))))
        .containsExactly(1);
  }
}

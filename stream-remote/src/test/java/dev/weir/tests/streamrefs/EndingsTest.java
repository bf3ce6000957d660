package dev.weir.tests.streamrefs;

import static dev.weir.remote.StreamRefAttributes.bufferCapacity;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.NonFailureCancellation;
import dev.weir.Pair;
import dev.weir.StreamDetachedException;
import dev.weir.graph.Attributes;
import dev.weir.remote.RemoteStreamFailure;
import dev.weir.remote.RemoteStreamRefActorTerminatedException;
import dev.weir.remote.StreamRefs;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import dev.weir.tests.streamrefs.Nodes.Fragile;
import dev.weir.tests.streamrefs.Nodes.OutOfStock;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

class EndingsTest extends SimulatedTest {
  private final RuntimeException boom = new IllegalStateException("boom");

  private static Source<Integer, ?> threeAndThen(Throwable failure) {
    return Source.from(numbers(3)).concatLazy(Source.lazySource(() -> Source.failed(failure)));
  }

  private <T, M> Pair<CompletionStage<Done>, M> confirmed(
      Source<T, ?> upstream, Sink<T, M> downstream) {
    var made = StreamRefs.<T>sinkRef().toMat(downstream, Keep.both()).run(nodes.on("b"));
    var sink = nodes.pass(made.first(), "b", "a").getConfirmedSink();
    return Pair.create(upstream.runWith(sink, nodes.on("a")), made.second());
  }

  @EveryRoute
  void aFailureArrivesAfterTheElementsBeforeIt(Route route) {
    var sink = route.run(nodes, threeAndThen(boom), TestSink.create()).second();
    simulation.advance(A_WHILE);
    assertStandsFor(sink.request(3).expectNext(0, 1, 2).expectError(), boom);
    assertThat(logged.failures).isEmpty();
  }

  @EveryRoute
  void anEndingBeforeTheRefIsRunNeedsNoDemand(Route route) {
    route.run(nodes, Source.empty(), TestSink.create()).second().expectComplete();
    var sink = route.run(nodes, Source.failed(boom), TestSink.create()).second();
    assertStandsFor(sink.expectError(), boom);
  }

  @EveryRoute.BetweenNodes
  void aFailureKeepsItsClassNameAndItsCauses(Route route) {
    var failure = new IllegalArgumentException("no order", new IOException("disk full"));
    var arrived = failureOf(route.run(nodes, Source.failed(failure), Sink.ignore()).second());
    assertThat(arrived)
        .isInstanceOf(RemoteStreamFailure.class)
        .hasMessageContainingAll("node a", "java.lang.IllegalArgumentException: no order");
    assertStandsFor(arrived, failure);
    assertStandsFor(arrived.getCause(), failure.getCause());
  }

  @EveryRoute
  void aFailureWithACodecArrivesAsItselfInBothDirections(Route route) {
    var down = route.run(nodes, Source.failed(new OutOfStock("tea")), Sink.ignore()).second();
    assertThat(failureOf(down)).isInstanceOf(OutOfStock.class).hasMessage("tea");

    var ends = route.run(nodes, TestSource.create(), TestSink.create());
    ends.second().cancel(new OutOfStock("milk"));
    assertThat(ends.first().expectCancellation()).isInstanceOf(OutOfStock.class).hasMessage("milk");
  }

  @Test
  void aFailureThatIsHardToSendStillArrives() {
    Exception circle = new Exception("x".repeat(5_000_000));
    circle.initCause(new Exception("back", circle));
    List<Throwable> failures =
        List.of(
            circle,
            new Exception((String) null),
            new Exception("half a pair: \ud800"),
            new OutOfStock("x".repeat(5_000_000)),
            new OutOfStock(Fragile.UNWRITABLE),
            new OutOfStock(Fragile.UNREADABLE),
            NonFailureCancellation.STAGE_WAS_COMPLETED);
    for (Throwable failure : failures) {
      var done = Route.SOURCE_REF.run(nodes, Source.failed(failure), Sink.ignore()).second();
      assertThat(failureOf(done))
          .isInstanceOfSatisfying(
              RemoteStreamFailure.class,
              remote -> assertThat(remote.className()).isEqualTo(failure.getClass().getName()));
    }
  }

  @EveryRoute
  void aCancellationArrivesWithItsCause(Route route) {
    var plain = route.run(nodes, TestSource.create(), Sink.cancelled()).first();
    assertThat(plain.expectCancellation()).isInstanceOf(NonFailureCancellation.class);

    var failing = route.run(nodes, TestSource.create(), TestSink.create());
    simulation.advance(A_WHILE);
    failing.second().cancel(boom);
    assertStandsFor(failing.first().expectCancellation(), boom);
    assertThat(logged.failures).isEmpty();
  }

  @EveryRoute
  void whatIsBufferedOrOnItsWayAtACancellationIsDiscardedOnce(Route route) {
    List<Integer> pulled = new ArrayList<>();
    List<Integer> discarded = new ArrayList<>();
    var hook = Attributes.onDiscard(Integer.class, discarded::add).and(bufferCapacity(8));
    var upstream = Source.range(0, 1000).wireTap(pulled::add);
    var sink = route.run(nodes, upstream, TestSink.create(), hook).second();
    List<Integer> accounted = new ArrayList<>(sink.request(21).expectNextN(21));
    sink.cancel();
    simulation.advance(A_WHILE);
    accounted.addAll(discarded);
    assertThat(discarded).isNotEmpty();
    assertThat(accounted).containsExactlyInAnyOrderElementsOf(pulled);
  }

  @EveryRoute
  void aFailureThatACancellationHidesIsLogged(Route route) {
    var sink = route.run(nodes, threeAndThen(boom), TestSink.create()).second();
    simulation.advance(A_WHILE);
    sink.cancel();
    simulation.advance(A_WHILE);
    assertThat(logged.failures).singleElement().satisfies(only -> assertStandsFor(only, boom));
  }

  @EveryRoute.BetweenNodes
  void anElementThatCannotBeEncodedIsDiscardedAndFailsBothEnds(Route route) {
    for (Object bad : List.of(new Fragile(Fragile.UNWRITABLE), new Object())) {
      List<Object> discarded = new ArrayList<>();
      var hook = Attributes.onDiscard(Object.class, discarded::add);
      var ends = route.run(nodes, TestSource.create(), TestSink.create(), hook);
      ends.first().sendNext(1).sendNext(bad);
      Throwable cause = ends.first().expectCancellation();
      assertStandsFor(ends.second().requestNext(1).expectError(), cause);
      assertThat(discarded).containsExactly(bad);
      assertThat(logged.failures).contains(cause);
    }
  }

  @EveryRoute.BetweenNodes
  void anElementThatCannotBeDecodedFailsBothEndsAndIsNotSkipped(Route route) {
    var ends = route.run(nodes, TestSource.create(), TestSink.create());
    ends.first().sendNext(1).sendNext(new Fragile(Fragile.UNREADABLE)).sendNext(2);
    Throwable cause = ends.second().request(3).expectNext(1).expectError();
    assertThat(cause).hasStackTraceContaining(Fragile.UNREADABLE);
    assertStandsFor(ends.first().expectCancellation(), cause);
  }

  @EveryRoute.BetweenNodes
  void aLostNodeFailsBothEndsAfterWhatHadArrived(Route route) {
    var ends = route.run(nodes, TestSource.<Integer>create(), TestSink.create());
    ends.first().sendNext(1);
    simulation.advance(A_WHILE);
    nodes.cutOff("a");
    ends.first().sendNext(2);
    simulation.advance(Nodes.UNTIL_NOTICED);
    nodes.heal();
    simulation.advance(Nodes.UNTIL_NOTICED);

    assertThat(ends.second().request(2).expectNext(1).expectError())
        .isInstanceOf(RemoteStreamRefActorTerminatedException.class)
        .hasMessageContaining("node a");
    assertThat(ends.first().expectCancellation())
        .isInstanceOf(RemoteStreamRefActorTerminatedException.class)
        .hasMessageContaining("node b");
    assertThat(logged.failures).hasSize(1);
  }

  @EveryRoute.BetweenNodes
  void aCompletionThatIsLostIsAFailure(Route route) {
    var ends = route.run(nodes, TestSource.<Integer>create(), Sink.seq());
    simulation.advance(A_WHILE);
    nodes.cutOff("a");
    ends.first().sendNext(1).sendComplete();
    assertThat(failureOf(ends.second()))
        .isInstanceOf(RemoteStreamRefActorTerminatedException.class);
    simulation.advance(Nodes.UNTIL_NOTICED);
  }

  @EveryRoute.BetweenNodes
  void aNodeThatLeavesAfterItsLastElementFailsNothing(Route route) {
    var sink = route.run(nodes, Source.from(numbers(100)), TestSink.create()).second();
    simulation.advance(A_WHILE);
    nodes.crash("a");
    simulation.advance(Nodes.UNTIL_NOTICED);
    sink.request(100).expectNextN(numbers(100)).expectComplete();
  }

  @EveryRoute.BetweenNodes
  void aNodeThatIsClosedInMidStreamFailsBothEnds(Route route) {
    var ends = route.run(nodes, TestSource.create(), Sink.ignore());
    simulation.advance(A_WHILE);
    nodes.leave("a");
    assertThat(failureOf(ends.second()))
        .isInstanceOf(RemoteStreamRefActorTerminatedException.class);
    assertThat(ends.first().expectCancellation())
        .isInstanceOf(RemoteStreamRefActorTerminatedException.class);
  }

  @Test
  void aShutdownOfEitherMaterializerIsNoCompletion() {
    for (Duration runs : List.of(Duration.ZERO, A_WHILE)) {
      Materializer sending = simulation.materializerBuilder().build();
      var source = nodes.pass(Source.never().runWith(StreamRefs.sourceRef(), sending), "a", "b");
      var done = source.getSource().runWith(Sink.ignore(), nodes.on("b"));
      simulation.advance(runs);
      sending.shutdown();
      assertThat(failureOf(done)).hasMessageContaining("Abrupt");

      Materializer receiving = simulation.materializerBuilder().build();
      var sink = nodes.pass(StreamRefs.sinkRef().to(Sink.ignore()).run(receiving), "b", "a");
      var upstream = TestSource.create().to(sink.getSink()).run(nodes.on("a"));
      simulation.advance(runs);
      receiving.shutdown();
      assertThat(upstream.expectCancellation()).hasMessageContaining("Abrupt");
    }
  }

  @Test
  void theConfirmationComesWhenTheLastElementHasBeenEmitted() {
    var ends = confirmed(Source.from(numbers(3)), TestSink.create());
    ends.second().request(2).expectNext(0, 1);
    simulation.advance(A_WHILE);
    assertThat(ends.first()).isNotDone();
    ends.second().requestNext(2).expectComplete();
    assertThat(simulation.await(ends.first())).isEqualTo(Done.getInstance());
  }

  @Test
  void aReceiverThatLeavesAsSoonAsItHasCompletedHasConfirmed() {
    Simulation.explore(
        50,
        seeded -> {
          Nodes two = new Nodes(seeded);
          var made = StreamRefs.sinkRef().toMat(Sink.ignore(), Keep.both()).run(two.on("b"));
          made.second().thenRun(() -> two.leave("b"));
          var sink = two.pass(made.first(), "b", "a").getConfirmedSink();
          var confirmed = Source.<Object>items(1, 2, 3).runWith(sink, two.on("a"));
          assertThat(seeded.await(confirmed)).isEqualTo(Done.getInstance());
        });
  }

  @Test
  void theConfirmationFailsWithWhateverKeptAnElementFromArriving() {
    var failed = confirmed(threeAndThen(boom), Sink.ignore());
    assertThat(failureOf(failed.first())).isSameAs(boom);
    assertStandsFor(failureOf(failed.second()), boom);

    assertThat(failureOf(confirmed(Source.from(numbers(3)), Sink.head()).first()))
        .isInstanceOf(StreamDetachedException.class);

    var lastIsBad = confirmed(Source.items(1, 0), Sink.<Integer, Integer>fold(1, (a, b) -> a / b));
    assertStandsFor(failureOf(lastIsBad.first()), failureOf(lastIsBad.second()));

    var cutOff = confirmed(Source.from(numbers(3)), TestSink.create());
    simulation.advance(A_WHILE);
    nodes.cutOff("b");
    assertThat(failureOf(cutOff.first()))
        .isInstanceOf(RemoteStreamRefActorTerminatedException.class);
    cutOff.second().cancel();
    assertThat(logged.failures).isEmpty();
  }
}

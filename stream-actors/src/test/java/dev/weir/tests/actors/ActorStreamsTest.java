package dev.weir.tests.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.AbruptTerminationException;
import dev.weir.BufferOverflowException;
import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.Pair;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.SupervisorStrategy;
import dev.weir.actors.stream.ActorFlow;
import dev.weir.actors.stream.ActorSink;
import dev.weir.actors.stream.ActorSource;
import dev.weir.actors.stream.CompletionStrategy;
import dev.weir.actors.stream.WatchedActorTerminatedException;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.graph.Attributes;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.PoisonPill;
import dev.weir.runtime.Signal;
import dev.weir.runtime.Terminated;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ActorStreamsTest extends StreamTest {
  private static final Duration SECOND = Duration.ofSeconds(1);

  private record Question(int number, ActorRef<Integer> replyTo) {}

  private ActorSystem<Void> system;
  private TestProbe<Object> actor;

  @BeforeEach
  void startSystem() {
    system = ActorSystem.create(Behaviors.empty(), "test", materializer);
    actor = TestProbe.create(system);
  }

  /** Completes on 0, and fails on -1. */
  private Source<Integer, ActorRef<Integer>> source(int size, OverflowStrategy strategy) {
    return ActorSource.actorRef(n -> failOn(-2, n) == 0, this::failure, size, strategy);
  }

  private Optional<Throwable> failure(int n) {
    return n == -1 ? Optional.of(boom) : Optional.empty();
  }

  private TestSink.Probe<Integer> feed(
      Source<Integer, ActorRef<Integer>> source, Integer... messages) {
    Pair<ActorRef<Integer>, TestSink.Probe<Integer>> run =
        source.toMat(TestSink.<Integer>create(), Keep.both()).run(system);
    PoisonPill.sendTo(run.first());
    List.of(messages).forEach(run.first()::tell);
    actor.ref().tell(run.first());
    simulation.runUntilIdle();
    return run.second();
  }

  @Test
  void eachOverflowStrategyKeepsItsElementsAndDiscardsTheRest() {
    Map.of(
            OverflowStrategy.dropHead(), List.of(4, 5),
            OverflowStrategy.dropTail(), List.of(1, 5),
            OverflowStrategy.dropBuffer(), List.of(5),
            OverflowStrategy.dropNew(), List.of(1, 2))
        .forEach(
            (strategy, kept) -> {
              discarded.clear();
              TestSink.Probe<Integer> sink = feed(source(2, strategy), 1, 2, 3, 4, 5, 0, 6);
              assertThat(sink.request(9).expectNextN(kept.size())).isEqualTo(kept);
              sink.expectComplete();
              discarded.addAll(kept);
              assertThat(discarded).containsExactlyInAnyOrderElementsOf(numbers(1, 6));
              actor.expectTerminated(actor.expectMessageClass(ActorRef.class));
            });
  }

  @Test
  void aSourceFailsOnOverflowOnAMessageAndOnAFaultyMatcher() {
    assertThat(feed(source(1, OverflowStrategy.fail()), 1, 2).expectError())
        .isInstanceOf(BufferOverflowException.class);
    assertThat(feed(source(0, OverflowStrategy.dropHead()), 3, -1, 4).expectError()).isSameAs(boom);
    assertThat(feed(source(1, OverflowStrategy.fail()), -2).expectError()).isSameAs(boom);
    assertThat(discarded).containsExactlyInAnyOrder(1, 2, 3, 4, -2);
    assertThatThrownBy(() -> source(1, OverflowStrategy.backpressure()))
        .hasMessageContaining("actorRefWithBackpressure");
  }

  private Source<Integer, ActorRef<Integer>> acknowledging(CompletionStrategy completion) {
    return ActorSource.actorRefWithBackpressure(
        actor.ref(),
        "ack",
        n -> n == 0 ? Optional.of(completion) : Optional.empty(),
        this::failure);
  }

  @Test
  void aSourceAcknowledgesWhatItHasEmitted() {
    TestSink.Probe<Integer> sink = feed(acknowledging(CompletionStrategy.draining()), 1, 0);
    actor.expectMessageClass(ActorRef.class);
    actor.expectNoMessage(SECOND);
    sink.request(1).expectNext(1).expectComplete();
    actor.expectMessage("ack");
    feed(acknowledging(CompletionStrategy.immediately()), 2, 0).expectComplete();
    assertThat(feed(acknowledging(CompletionStrategy.draining()), 3, 4).expectError())
        .hasMessageContaining("acknowledged");
    assertThat(discarded).containsExactlyInAnyOrder(2, 3, 4);
  }

  private Sink<Object, NotUsed> plainSink() {
    return ActorSink.actorRef(actor.ref(), "done", failure -> failure);
  }

  @Test
  void aSinkEndsWithExactlyOneLastMessage() {
    Source.range(1, 2).runWith(plainSink(), system);
    assertThat(actor.receiveSeveralMessages(3)).containsExactly(1, 2, "done");
    Source.failed(boom).runWith(plainSink(), system);
    actor.expectMessage(boom);
    Materializer other = simulation.materializerBuilder().build();
    Source.never().runWith(plainSink(), other);
    other.shutdown();
    actor.expectMessageClass(AbruptTerminationException.class);
    actor.expectNoMessage(SECOND);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aSinkCancelsWhenItsActorStops() {
    Source.never().runWith(plainSink(), system);
    assertThatThrownBy(() -> StreamTestKit.assertAllStagesStopped(system))
        .hasMessageContaining("actorRefSink");
    actor.stop();
    StreamTestKit.assertAllStagesStopped(system);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aSinkWaitsForEachAcknowledgement() {
    Source.range(1, 2)
        .runWith(
            ActorSink.<Integer, Object, String>actorRefWithBackpressure(
                actor.ref(), (ackTo, n) -> n, ackTo -> "init", "ack", "done", failure -> failure),
            system);
    for (Object expected : List.of("init", 1, 2)) {
      actor.expectMessage(expected);
      actor.getLastSender().tell("something else");
      actor.expectNoMessage(SECOND);
      actor.getLastSender().tell("ack");
    }
    actor.expectMessage("done");
  }

  @Test
  void askKeepsTheOrderAndItsParallelism() {
    CompletionStage<List<Integer>> answers =
        Source.range(1, 3)
            .via(
                ActorFlow.<Integer, Object, Integer>ask(
                    actor.ref(), Duration.ofHours(1), Question::new))
            .runWith(Sink.seq(), system);
    Question first = actor.expectMessageClass(Question.class);
    Question second = actor.expectMessageClass(Question.class);
    second.replyTo().tell(10 * second.number());
    actor.expectNoMessage(SECOND);
    first.replyTo().tell(10 * first.number());
    actor.expectMessageClass(Question.class).replyTo().tell(30);
    assertThat(await(answers)).containsExactly(10, 20, 30);
  }

  @Test
  void askFailsOnATimeoutAndWhenTheActorStops() {
    Source<Integer, NotUsed> asking =
        Source.single(1)
            .via(ActorFlow.<Integer, Object, Integer>ask(actor.ref(), SECOND, Question::new));
    assertThat(failureOf(asking)).isInstanceOf(TimeoutException.class);
    assertThat(run(asking.addAttributes(RESUME))).isEmpty();
    actor.stop();
    assertThat(failureOf(asking))
        .isInstanceOfSatisfying(
            WatchedActorTerminatedException.class,
            failure -> assertThat(failure.ref()).isSameAs(actor.ref()));
  }

  @Test
  void noElementIsLostOnTheWayThroughActors() {
    Accounting.check(
        mode,
        200,
        accounting -> {
          ActorSystem<Question> echo =
              ActorSystem.create(
                  Behaviors.receiveMessageWithSame(
                      question -> question.replyTo().tell(question.number())),
                  "echo",
                  accounting.simulation().materializer());
          return accounting
              .source()
              .via(ActorFlow.<Integer, Question, Integer>ask(3, echo, SECOND, Question::new));
        });
  }

  @Test
  void aSourceAccountsForEveryMessage() {
    explore(
        200,
        seeded -> {
          RandomGenerator random = seeded.random();
          List<Object> delivered = new ArrayList<>();
          ActorRef<Integer> ref =
              source(random.nextInt(4), OverflowStrategy.dropHead())
                  .take(random.nextInt(30))
                  .to(Sink.<Integer>foreach(delivered::add))
                  .run(materializer);
          for (int n : numbers(1, 20)) {
            ref.tell(n);
            switch (random.nextInt(30)) {
              case 0 -> materializer.shutdown();
              case 1, 2, 3, 4, 5 -> seeded.runUntilIdle();
              default -> {}
            }
          }
          shutDown();
          seeded.runUntilIdle();
          delivered.addAll(discarded);
          assertThat(delivered).containsExactlyInAnyOrderElementsOf(numbers(1, 20));
        });
  }

  /** Hands its actor to the probe, watches that, and reports what it hears. */
  private final class Watching extends GraphStage<SourceShape<Object>> {
    private final Outlet<Object> out = Outlet.create("out");
    private final SourceShape<Object> shape = SourceShape.of(out);

    @Override
    public SourceShape<Object> shape() {
      return shape;
    }

    @Override
    public GraphStageLogic createLogic(Attributes attributes) {
      return new GraphStageLogic(shape) {
        {
          setHandler(out, eagerTerminateOutput());
        }

        @Override
        public void preStart() {
          getStageActor((sender, message) -> emit(out, message)).watch(actor.ref());
          actor.ref().tell(stageActor().ref());
        }
      };
    }
  }

  @Test
  void aStagesActorAndARealActorWatchEachOther() {
    TestSink.Probe<Object> sink = probe(Source.fromGraph(new Watching())).request(9);
    ActorRef<?> stage = actor.expectMessageClass(ActorRef.class);
    TestProbe<Signal> signals = TestProbe.create(system);
    system.systemActorOf(
        Behaviors.setup(
            context -> {
              context.watch(stage);
              return Behaviors.receiveSignal(
                  (same, signal) -> {
                    signals.ref().tell(signal);
                    return Behaviors.same();
                  });
            }));
    PoisonPill.sendTo(stage);
    actor.stop();
    sink.expectNext(new Terminated(actor.ref()));
    signals.expectNoMessage(SECOND);
    sink.cancel();
    signals.expectMessage(new Terminated(stage));
  }

  @Test
  void aBoundMaterializerEndsWithEachIncarnationAndKeepsTheDiscardHook() {
    List<CompletableFuture<Done>> runs = new ArrayList<>();
    Behavior<Integer> behavior =
        Behaviors.setup(
            context -> {
              runs.add(Source.never().run(context.getMaterializer()).toCompletableFuture());
              source(1, OverflowStrategy.fail())
                  .to(Sink.never())
                  .run(context.getMaterializer())
                  .tell(runs.size());
              return Behaviors.receiveMessageWithSame(n -> failOn(1, n));
            });
    ActorRef<Integer> owner =
        system.systemActorOf(Behaviors.supervise(behavior).onFailure(SupervisorStrategy.restart()));
    owner.tell(1);
    simulation.runUntilIdle();
    assertThat(runs).map(CompletableFuture::isDone).containsExactly(true, false);
    PoisonPill.sendTo(owner);
    actor.expectTerminated(owner);
    assertThat(runs).allMatch(CompletableFuture::isCompletedExceptionally);
    simulation.runUntilIdle();
    assertThat(discarded).containsExactlyInAnyOrder(1, 2);
    assertThat(system.isShutdown()).isFalse();
  }
}

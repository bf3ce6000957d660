package dev.weir.tests.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.NotUsed;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.AskPattern;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.ChildFailed;
import dev.weir.actors.Props;
import dev.weir.actors.SupervisorStrategy;
import dev.weir.actors.stream.ActorFlow;
import dev.weir.actors.stream.WatchedActorTerminatedException;
import dev.weir.actors.testkit.BehaviorTestKit;
import dev.weir.actors.testkit.SpawnTask;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.PoisonPill;
import dev.weir.runtime.Terminated;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.CallingThreadDispatcher;
import dev.weir.testkit.TestSink;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

/** What an actor's end means for those who ask it, stop it or wait for it. */
class StoppingTest extends ActorTest {
  private static final Duration HOUR = Duration.ofHours(1);

  private record Question(int n, ActorRef<Integer> replyTo) {}

  private ActorRef<Question> answeringUpTo(int last) {
    return spawn(
        Behaviors.receiveMessage(
            question -> {
              question.replyTo().tell(question.n());
              return question.n() == last ? Behaviors.stopped() : Behaviors.same();
            }));
  }

  @Test
  void aFlowEmitsEveryAnswerFromBeforeTheStopAndFailsOnlyIfThereIsMoreToAsk() {
    explore(
        500,
        () -> {
          RandomGenerator random = simulation.random();
          int answered = random.nextInt(1, 6);
          int asked = answered + random.nextInt(3);
          Source<Integer, NotUsed> numbers = Source.range(1, asked).filter(n -> true);
          Source<Integer, NotUsed> answers =
              (random.nextBoolean() ? numbers : numbers.async())
                  .via(
                      ActorFlow.<Integer, Question, Integer>ask(
                          random.nextInt(1, 5), answeringUpTo(answered), HOUR, Question::new));
          TestSink.Probe<Integer> sink = answers.runWith(TestSink.create(), system);
          for (int n = 1; n <= answered; n++) {
            simulation.advance(SECOND.multipliedBy(random.nextInt(2)));
            sink.requestNext(n);
          }
          sink.request(1);
          if (asked == answered) {
            sink.expectComplete();
          } else {
            assertThat(sink.expectError()).isInstanceOf(WatchedActorTerminatedException.class);
          }
        });
  }

  @Test
  void anActorHearsAnAnswerBeforeTheEndOfTheOneThatGaveIt() {
    explore(
        200,
        () -> {
          ActorRef<Question> once = answeringUpTo(1);
          system.tell(
              context -> {
                context.watch(once);
                context.ask(
                    Integer.class,
                    once,
                    HOUR,
                    replyTo -> new Question(1, replyTo),
                    (answer, failure) -> note(answer));
              });
          assertThat(events()).containsExactly(1, new Terminated(once));
        });
  }

  @Test
  void anAskFailsAtOnceIfItsTargetStopsWithoutGettingIt() {
    explore(
        100,
        () -> {
          ActorRef<Question> once = answeringUpTo(1);
          List<CompletionStage<Integer>> answers = new ArrayList<>();
          for (int n = 1; n <= 3; n++) {
            int number = n;
            answers.add(
                AskPattern.ask(
                    once, replyTo -> new Question(number, replyTo), HOUR, system.scheduler()));
            if (n == 2) {
              simulation.runUntilIdle();
            }
          }
          assertThat(answers.get(0)).isCompletedWithValue(1);
          for (CompletionStage<Integer> late : answers.subList(1, 3)) {
            assertThatThrownBy(() -> simulation.await(late))
                .hasCauseInstanceOf(TimeoutException.class)
                .hasMessageContaining("had stopped");
          }
          assertThat(simulation.elapsed()).isZero();
        });
  }

  @Test
  void anActorMayPassAQuestionOnAndStop() {
    ActorRef<Question> once = answeringUpTo(1);
    ActorRef<Question> relay =
        spawn(
            Behaviors.receive(
                (context, question) -> {
                  context.scheduleOnce(SECOND, once, question);
                  return Behaviors.stopped();
                }));
    CompletionStage<Integer> answer =
        AskPattern.ask(relay, replyTo -> new Question(1, replyTo), HOUR, system.scheduler());
    assertThat(simulation.await(answer)).isEqualTo(1);
  }

  private ActorRef<Job> neverStarting() {
    Behavior<Job> failing =
        Behaviors.setup(
            context -> {
              throw boom;
            });
    ActorRef<Job> actor =
        spawn(
            Behaviors.supervise(failing)
                .onFailure(SupervisorStrategy.restartWithBackoff(HOUR, HOUR, 0)));
    simulation.runUntilIdle();
    return actor;
  }

  @Test
  void aPillEndsABackoffAndTheMessagesBeforeItGetOneMoreStart() {
    ActorRef<Job> idle = neverStarting();
    PoisonPill.sendTo(idle);
    assertThat(hasStopped(idle)).isTrue();

    ActorRef<Job> wanted = neverStarting();
    Job job = note("never");
    wanted.tell(job);
    PoisonPill.sendTo(wanted);
    assertThat(hasStopped(wanted)).isFalse();
    simulation.advance(HOUR);
    assertThat(hasStopped(wanted)).isTrue();
    assertThat(deadMessages()).containsExactly(job);
  }

  @Test
  void everyKindOfStopReachesASuspendedActor() {
    for (String kind : List.of("pill", "parent", "system")) {
      try (BehaviorTestKit<Job> kit = BehaviorTestKit.create(worker("parent"))) {
        kit.run(context -> context.spawn(worker("child"), "child"));
        SpawnTask<Job> child = kit.expectSpawn(Job.class);
        child.run();
        child.ref().tell(context -> CallingThreadDispatcher.currentTarget().suspend());
        events.clear();
        switch (kind) {
          case "pill" -> PoisonPill.sendTo(child.ref());
          case "parent" -> kit.run(context -> context.stop(child.ref()));
          default -> kit.system().terminate();
        }
        assertThat(events).as(kind).startsWith("child PostStop");
      }
    }
  }

  @Test
  void aSuspendedStreamDoesNotHoldUpTheSystemsEnd() {
    BehaviorTestKit<Job> kit = BehaviorTestKit.create(worker("guardian"));
    Source.repeat(1)
        .runWith(
            Sink.foreach(n -> CallingThreadDispatcher.currentTarget().suspend()), kit.system());
    kit.close();
    assertThat(kit.system().getWhenTerminated()).isCompleted();
  }

  @Test
  void closeWaitsForTheEndButNotInsideAnActor() {
    ActorSystem<Job> other =
        ActorSystem.create(worker("other"), "other", simulation.materializer());
    other.close();
    assertThat(events).containsExactly("other PostStop");

    system.tell(context -> system.close());
    simulation.await(system.getWhenTerminated());
    assertThat(simulation.elapsed()).isZero();
  }

  @Test
  void closeGivesUpAfterTenSeconds() {
    Deque<Runnable> turns = new ArrayDeque<>();
    system.systemActorOf(worker("stuck"), "stuck", Props.empty().withDispatcher(turns::add));
    system.close();
    assertThat(simulation.elapsed()).isEqualTo(Duration.ofSeconds(10));
    assertThat(log.messages()).singleElement().asString().contains("has not ended");
    while (!turns.isEmpty()) {
      turns.remove().run();
    }
  }

  @Test
  void aParentLearnsWhyItsChildFailed() {
    ActorRef<String> parent =
        spawn(
            Behaviors.setup(
                context ->
                    Behaviors.receive(String.class)
                        .onAnyMessage(
                            name -> {
                              ActorRef<Job> child = context.spawn(worker(name), name);
                              context.watch(child);
                              child.tell(
                                  name.equals("bad")
                                      ? failWith(boom)
                                      : own -> PoisonPill.sendTo(child));
                              return Behaviors.same();
                            })
                        .onSignal(ChildFailed.class, failed -> noting(failed.getCause()))
                        .onSignal(Terminated.class, ended -> noting(ended.getRef().path().name()))
                        .build()));
    List.of("bad", "good").forEach(parent::tell);
    assertThat(events()).containsExactlyInAnyOrder("bad PostStop", boom, "good PostStop", "good");
  }

  private Behavior<String> noting(Object event) {
    events.add(event);
    return Behaviors.same();
  }
}

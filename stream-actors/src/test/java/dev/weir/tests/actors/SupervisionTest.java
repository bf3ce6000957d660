package dev.weir.tests.actors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.BackoffSupervisorStrategy;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.Props;
import dev.weir.actors.SupervisorStrategy;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Dispatcher;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class SupervisionTest extends ActorTest {
  private final List<Long> startSeconds = new ArrayList<>();

  private Behavior<Job> counted() {
    return Behaviors.setup(
        context -> {
          startSeconds.add(simulation.elapsed().toSeconds());
          return worker("actor");
        });
  }

  private ActorRef<Job> supervised(SupervisorStrategy strategy) {
    return spawn(Behaviors.supervise(counted()).onFailure(strategy));
  }

  private static BackoffSupervisorStrategy backoff() {
    return SupervisorStrategy.restartWithBackoff(SECOND, Duration.ofSeconds(4), 0);
  }

  @Test
  void resumeKeepsTheBehaviorAndRestartReplacesIt() {
    Behavior<Job> inner =
        Behaviors.supervise(counted()).onFailure(IOException.class, SupervisorStrategy.resume());
    ActorRef<Job> actor = spawn(Behaviors.supervise(inner).onFailure(SupervisorStrategy.restart()));
    IOException mild = new IOException();
    List.of(failWith(mild), note(1), failWith(boom), note(2), failWith(mild)).forEach(actor::tell);
    assertThat(events()).containsExactly(1, "actor PreRestart", 2);
    assertThat(startSeconds).hasSize(2);
    assertThat(log.failures()).containsExactly(mild, boom, mild);
  }

  @Test
  void stopMayBeQuietAndAFatalErrorIsNeverResumed() {
    ActorRef<Job> quiet = supervised(SupervisorStrategy.stop().withLoggingEnabled(false));
    quiet.tell(failWith(boom));
    ActorRef<Job> resuming = supervised(SupervisorStrategy.resume());
    resuming.tell(
        context -> {
          throw new StackOverflowError();
        });
    assertThat(hasStopped(quiet) && hasStopped(resuming)).isTrue();
    assertThat(log.failures()).singleElement().isInstanceOf(StackOverflowError.class);
  }

  @Test
  void aLimitCountsWithinItsWindow() {
    ActorRef<Job> actor = supervised(SupervisorStrategy.restart().withLimit(2, SECOND));
    List.of(failWith(boom), failWith(boom)).forEach(actor::tell);
    simulation.advance(SECOND);
    List.of(failWith(boom), failWith(boom)).forEach(actor::tell);
    assertThat(hasStopped(actor)).isFalse();
    actor.tell(failWith(boom));
    assertThat(hasStopped(actor)).isTrue();
  }

  @Test
  void backoffDoublesKeepsMessagesAndStartsOverAfterAHealthyRun() {
    ActorRef<Job> actor = supervised(backoff());
    Collections.nCopies(4, failWith(boom)).forEach(actor::tell);
    actor.tell(note("kept"));
    simulation.advance(Duration.ofSeconds(20));
    assertThat(events).endsWith("kept");
    actor.tell(failWith(boom));
    simulation.advance(Duration.ofSeconds(20));
    assertThat(startSeconds).containsExactly(0L, 1L, 3L, 7L, 11L, 21L);
  }

  @Test
  void aFailingStartIsRetriedOnlyWithALimitOrABackoff() {
    Map<SupervisorStrategy, Integer> attempts =
        Map.of(
            SupervisorStrategy.resume(), 1,
            SupervisorStrategy.restart(), 1,
            SupervisorStrategy.restart().withLimit(2, SECOND), 3,
            backoff().withMaxRestarts(5), 6);
    attempts.forEach(
        (strategy, expected) -> {
          log.clear();
          Behavior<Job> broken =
              Behaviors.setup(
                  context -> {
                    throw boom;
                  });
          ActorRef<Job> actor = spawn(Behaviors.supervise(broken).onFailure(strategy));
          simulation.advance(Duration.ofMinutes(1));
          assertThat(hasStopped(actor)).isTrue();
          assertThat(log.failures()).hasSize(expected);
        });
  }

  @Test
  void aRestartWaitsForTheChildrenWhoseNamesItNeeds() {
    explore(
        200,
        () -> {
          Behavior<Job> parent =
              Behaviors.setup(
                  context -> {
                    context.watch(context.spawn(worker("child"), "child"));
                    return worker("parent");
                  });
          ActorRef<Job> actor =
              spawn(Behaviors.supervise(parent).onFailure(SupervisorStrategy.restart()));
          List.of(failWith(boom), note("next")).forEach(actor::tell);
          assertThat(events()).containsExactly("parent PreRestart", "child PostStop", "next");
        });
  }

  @Test
  void childrenMayOutliveARestart() {
    ActorRef<Job> actor = supervised(SupervisorStrategy.restart().withStopChildren(false));
    ActorRef<Job> child = inside(actor, context -> context.spawnAnonymous(worker("child")));
    actor.tell(failWith(boom));
    assertThat(hasStopped(child)).isFalse();
  }

  private Behavior<Integer> recursive(int state) {
    return Behaviors.supervise(
            Behaviors.<Integer>receiveMessage(
                n -> {
                  events.add(state / n);
                  return recursive(state + 1);
                }))
        .onFailure(SupervisorStrategy.restart());
  }

  @Test
  void aBehaviorThatSupervisesItselfRestartsInItsLatestState() {
    List.of(1, 1, 0, 1).forEach(spawn(recursive(10))::tell);
    assertThat(events()).containsExactly(10, 11, 12);
  }

  @Test
  void theBackoffGoesOnGrowingUntilARunIsLongEnough() {
    ActorRef<Job> actor = supervised(backoff().withResetBackoffAfter(Duration.ofSeconds(15)));
    for (int seconds : List.of(10, 20, 10)) {
      actor.tell(failWith(boom));
      simulation.advance(Duration.ofSeconds(seconds));
    }
    assertThat(startSeconds).containsExactly(0L, 1L, 12L, 31L);
  }

  @Test
  void aPlainRestartLimitsWhatWaitsWhileTheChildrenStop() {
    ActorRef<Job> actor =
        supervised(SupervisorStrategy.restart().withStashCapacity(1).withLimit(1, SECOND));
    Queue<Runnable> turns = new ArrayDeque<>();
    Props byHand = Props.empty().withDispatcher(Dispatcher.fromExecutor(turns::add));
    actor.tell(context -> context.spawnAnonymous(Behaviors.empty(), byHand));
    Job refused = note("refused");
    List.of(failWith(boom), note("kept"), refused).forEach(actor::tell);
    assertThat(deadMessages()).containsExactly(refused);
    while (!turns.isEmpty()) {
      turns.remove().run();
    }
    assertThat(events()).containsExactly("actor PreRestart", "kept");
  }

  @Test
  void ofChainedSupervisorsTheFirstThatFitsDecides() {
    ActorRef<Job> actor =
        spawn(
            Behaviors.supervise(counted())
                .onFailure(IllegalStateException.class, SupervisorStrategy.resume())
                .onFailure(RuntimeException.class, SupervisorStrategy.restart()));
    List.of(
            failWith(boom),
            note(1),
            failWith(new ArithmeticException()),
            note(2),
            failWith(new IOException()))
        .forEach(actor::tell);
    assertThat(events()).containsExactly(1, "actor PreRestart", 2, "actor PostStop");
  }
}

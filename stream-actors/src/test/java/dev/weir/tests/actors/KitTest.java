package dev.weir.tests.actors;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.testkit.ActorTestKit;
import dev.weir.actors.testkit.BehaviorTestKit;
import dev.weir.actors.testkit.Effect;
import dev.weir.actors.testkit.Effects;
import dev.weir.actors.testkit.FishingOutcomes;
import dev.weir.actors.testkit.LoggingEvent;
import dev.weir.actors.testkit.LoggingTestKit;
import dev.weir.actors.testkit.TestInbox;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.DeadLetter;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Each expectation of the kit passes when it should, and fails when it should. */
class KitTest extends ActorTest {
  private static void assertFails(String text, Runnable expectation) {
    assertThatThrownBy(expectation::run)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(text);
  }

  private TestProbe<Integer> probeThatGetsOneEachSecond(int count) {
    TestProbe<Integer> probe = TestProbe.create(system);
    Source.range(1, count)
        .throttle(1, SECOND)
        .initialDelay(SECOND)
        .runWith(Sink.foreach(probe.ref()::tell), system);
    return probe;
  }

  @Test
  void theKitSpawnsStopsAndShutsDownOnRealThreads() {
    ActorSystem<Void> own;
    try (ActorTestKit kit = ActorTestKit.create()) {
      own = kit.system();
      TestProbe<String> probe = kit.createTestProbe("replies", String.class);
      TestProbe<DeadLetter> lost = kit.createDeadLetterProbe();
      ActorRef<String> echo =
          kit.spawn(Behaviors.receiveMessageWithSame(probe.ref()::tell), "echo");
      echo.tell("hello");
      kit.stop(echo);
      probe.expectMessage("hello");
      echo.tell("late");
      assertThat(lost.receiveMessage().message()).isEqualTo("late");
      assertThat(kit.spawn(Behaviors.empty(), "echo")).isNotEqualTo(echo);
    }
    assertThat(own.getWhenTerminated()).isCompleted();
  }

  @Test
  void fishingCollectsIgnoresFailsAndGivesUp() {
    TestProbe<Integer> probe = probeThatGetsOneEachSecond(100);
    assertThat(
            probe.fishForMessage(
                ofSeconds(9),
                n ->
                    n == 3
                        ? FishingOutcomes.complete()
                        : n == 1
                            ? FishingOutcomes.continueAndCollect()
                            : FishingOutcomes.continueAndIgnore()))
        .containsExactly(1, 3);
    assertFails(
        "wrong, at message 4",
        () -> probe.fishForMessage(ofSeconds(9), n -> FishingOutcomes.fail("wrong")));
    assertFails(
        "(hint)",
        () -> probe.fishForMessage(ofSeconds(9), "hint", n -> FishingOutcomes.continueAndIgnore()));
    assertThat(simulation.elapsed()).isLessThan(ofSeconds(15));
  }

  @Test
  void withinBoundsABlockFromBothSides() {
    TestProbe<Integer> probe = probeThatGetsOneEachSecond(1);
    probe.expectNoMessage();
    assertFails(
        "nothing came within PT0.5S", () -> probe.within(ofMillis(500), probe::receiveMessage));
    assertThat(probe.<Integer>within(ofSeconds(2), probe::receiveMessage)).isEqualTo(1);
    assertFails("to take from", () -> probe.within(SECOND, SECOND, () -> 0));
    probe.ref().tell(2);
    assertFails("but got 2", probe::expectNoMessage);
  }

  @Test
  void awaitAssertTriesUntilItsTimeIsUp() {
    TestProbe<Integer> probe = TestProbe.create(system);
    system.scheduler().scheduleOnce(ofSeconds(3), () -> events.add("done"));
    assertFails("done", () -> probe.awaitAssert(SECOND, () -> assertThat(events).contains("done")));
    assertThat(probe.awaitAssert(() -> events.get(0))).isEqualTo("done");
    assertThat(simulation.elapsed()).isEqualTo(ofSeconds(3));
  }

  private Runnable expecting(LoggingTestKit lines, Job job) {
    return () ->
        lines.expect(
            system,
            () -> {
              spawn(worker("logging")).tell(job);
              return null;
            });
  }

  @Test
  void logLinesAreExpectedByLevelTextCauseAndCount() {
    Job greet = context -> context.getLog().log(Level.DEBUG, "Hello {0}", "you");
    expecting(LoggingTestKit.debug("Hello you"), greet).run();
    expecting(
            LoggingTestKit.error(IllegalStateException.class).withMessageRegex("fail.d"),
            failWith(boom))
        .run();
    assertFails("but 0 came", expecting(LoggingTestKit.info("Hello"), greet));
    assertFails(
        "one more", expecting(LoggingTestKit.messageContains("Hello").withOccurrences(0), greet));
  }

  @Test
  void effectsComeInOrder() {
    Behavior<String> child = Behaviors.ignore();
    ActorRef<String> other = TestInbox.<String>create().getRef();
    Job job = note("unused");
    try (BehaviorTestKit<Job> kit = BehaviorTestKit.create(worker("parent"))) {
      kit.run(
          context -> {
            context.stop(context.spawn(child, "named"));
            context.spawnAnonymous(child);
            context.watch(other);
            context.watchWith(other, job);
            context.unwatch(other);
            context.setReceiveTimeout(SECOND, job);
            context.scheduleOnce(SECOND, other, "later");
          });
      assertThat(kit.getAllEffects())
          .containsExactly(
              Effects.spawned(child, "named"),
              Effects.stopped("named"),
              Effects.spawnedAnonymous(child),
              Effects.watched(other),
              Effects.watchedWith(other, job),
              Effects.unwatched(other),
              Effects.receiveTimeoutSet(SECOND, job),
              Effects.scheduled(SECOND, other, "later"));
      assertFails("NoEffects", () -> kit.expectEffect(Effects.stopped("named")));
      assertFails("NoEffects", () -> kit.expectEffectClass(Effect.Stopped.class));
    }
  }

  @Test
  void aChildsInboxHoldsItsMessagesUntilItsKitRunsIt() {
    Job taken = note("taken");
    try (BehaviorTestKit<Job> kit = BehaviorTestKit.create(worker("parent"))) {
      kit.run(
          context ->
              List.of(taken, note("left")).forEach(context.spawn(worker("child"), "child")::tell));
      TestInbox<Job> inbox = kit.<Job>childInbox("child").expectMessage(taken);
      assertThat(inbox.hasMessages()).isTrue();
      assertFails("no child", () -> kit.childInbox("other"));

      BehaviorTestKit<Job> child = kit.childTestKit(inbox.getRef());
      assertThat(events).containsExactly("left");
      assertFails("there was none", inbox::receiveMessage);
      child.run(context -> context.watch(kit.getRef()));
      child.expectEffect(Effects.watched(kit.getRef()));
      child.run(failWith(boom));
      assertThat(child.isAlive()).isFalse();
      assertThat(kit.getAllLogEntries())
          .map(LoggingEvent::throwable)
          .containsExactly(Optional.of(boom));
    }
  }
}

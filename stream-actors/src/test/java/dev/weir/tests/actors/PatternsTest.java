package dev.weir.tests.actors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Pair;
import dev.weir.actors.ActorContext;
import dev.weir.actors.AskPattern;
import dev.weir.actors.Behaviors;
import dev.weir.actors.Props;
import dev.weir.actors.SpawnProtocol;
import dev.weir.actors.StatusReply;
import dev.weir.actors.stream.ActorFlow;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.runtime.ActorRef;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Receive timeouts, status replies, and spawning from outside. */
class PatternsTest extends ActorTest {
  private record Halve(int n, ActorRef<StatusReply<Integer>> replyTo) {}

  private ActorRef<Halve> halver() {
    return spawn(
        Behaviors.receiveMessageWithSame(
            halve ->
                halve
                    .replyTo()
                    .tell(
                        halve.n() % 2 == 0
                            ? StatusReply.success(halve.n() / 2)
                            : StatusReply.error("odd"))));
  }

  @Test
  void aReceiveTimeoutComesAfterEachSilenceUntilItIsCancelled() {
    Job timedOut = context -> events.add(simulation.elapsed().toSeconds());
    system.tell(context -> context.setReceiveTimeout(Duration.ofSeconds(5), timedOut));
    simulation.advance(Duration.ofSeconds(3));
    system.tell(context -> {});
    simulation.advance(Duration.ofSeconds(11));
    system.tell(ActorContext::cancelReceiveTimeout);
    simulation.advance(Duration.ofHours(1));
    assertThat(events).containsExactly(8L, 13L);
  }

  @Test
  void aStatusReplyBecomesAValueOrAFailure() {
    ActorRef<Halve> halver = halver();
    for (int n : List.of(4, 5)) {
      AskPattern.<Halve, Integer>askWithStatus(
              halver, replyTo -> new Halve(n, replyTo), SECOND, system.scheduler())
          .whenComplete((half, failure) -> events.add(failure == null ? half : failure));
      simulation.runUntilIdle();
      system.tell(
          context ->
              context.askWithStatus(
                  Integer.class,
                  halver,
                  SECOND,
                  replyTo -> new Halve(n, replyTo),
                  (half, failure) -> note(failure == null ? half : failure)));
      simulation.runUntilIdle();
    }
    Throwable odd = new StatusReply.ErrorMessage("odd");
    assertThat(events).containsExactly(2, 2, odd, odd);
  }

  @Test
  void aFlowFailsAtAnErrorBehindTheEarlierValues() {
    Source.from(List.of(2, 4, 5, 6))
        .via(ActorFlow.<Integer, Halve, Integer>askWithStatus(4, halver(), SECOND, Halve::new))
        .runWith(TestSink.create(), system)
        .request(9)
        .expectNext(1, 2)
        .expectError(new StatusReply.ErrorMessage("odd"));
  }

  @Test
  void anAnswerKeepsItsElementsContext() {
    Source.from(List.of(Pair.create(2, "a"), Pair.create(4, "b")))
        .via(
            ActorFlow.<Integer, Halve, Integer, String>askWithStatusAndContext(
                halver(), SECOND, Halve::new))
        .runWith(TestSink.create(), system)
        .request(9)
        .expectNext(Pair.create(1, "a"), Pair.create(2, "b"))
        .expectComplete();
  }

  @Test
  void theIgnoringRefMakesNoDeadLetter() {
    halver().tell(new Halve(2, system.ignoreRef()));
    assertThat(deadMessages()).isEmpty();
  }

  @Test
  void theSpawnProtocolFindsAFreeName() {
    ActorRef<SpawnProtocol.Command> spawner = spawn(SpawnProtocol.create());
    TestProbe<ActorRef<Job>> asker = TestProbe.create(system);
    for (String name : List.of("job", "job", "")) {
      spawner.tell(new SpawnProtocol.Spawn<>(worker(name), name, Props.empty(), asker.ref()));
    }
    assertThat(asker.receiveSeveralMessages(3))
        .map(ref -> ref.path().name())
        .containsExactly("job", "job-1", "$1");
  }

  @Test
  void aStashCanBeSearched() {
    spawn(
        Behaviors.<String>withStash(
            2,
            stash -> {
              stash.stash("kept");
              events.addAll(
                  List.of(
                      stash.contains("kept"),
                      stash.contains("other"),
                      stash.anyMatch(text -> text.startsWith("k")),
                      stash.anyMatch(String::isEmpty)));
              return Behaviors.empty();
            }));
    assertThat(events()).containsExactly(true, false, true, false);
  }
}

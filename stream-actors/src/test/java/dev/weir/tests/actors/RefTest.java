package dev.weir.tests.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.AbruptTerminationException;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.AskPattern;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.DeadLetter;
import dev.weir.runtime.PoisonPill;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class RefTest extends ActorTest {
  private static byte[] write(Object object) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }

  private static ActorRef<Object> read(byte[] bytes) throws Exception {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return ((ActorRef<?>) in.readObject()).unsafeUpcast();
    }
  }

  private static byte[] edit(byte[] bytes, String from, String to) {
    return new String(bytes, StandardCharsets.ISO_8859_1)
        .replace(from, to)
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  private ActorRef<Job> child(String name) {
    return inside(system, context -> context.spawn(worker(name), name));
  }

  @Test
  void forwardKeepsTheSenderAndTellDoesNot() {
    TestProbe<String> probe = TestProbe.create(system);
    ActorRef<Job> origin = child("origin");
    system.tell(context -> probe.ref().forward("forwarded", context), origin);
    system.tell(context -> probe.ref().tell("told"), origin);
    system.tell(context -> context.getSender().tell("to nobody"), ActorRef.noSender());
    probe.expectMessage("forwarded");
    assertThat((Object) probe.getLastSender()).isEqualTo(origin);
    probe.expectMessage("told");
    assertThat((Object) probe.getLastSender()).isEqualTo(system.deadLetters());
    assertThat(deadMessages()).containsExactly("to nobody");
  }

  @Test
  void aNewIncarnationHasAnEqualPathAndAnUnequalRef() {
    ActorRef<Job> first = child("a");
    PoisonPill.sendTo(first);
    assertThat(hasStopped(first)).isTrue();
    ActorRef<Job> second = child("a");
    assertThat(second.path()).isEqualTo(first.path()).hasToString("weir://test/user/a");
    assertThat((Object) second).isNotEqualTo(first).doesNotHaveSameHashCodeAs(first);
    assertThat(first.compareTo(second)).isNegative();
  }

  @Test
  void twoSystemsOfOneNameShareNoRef() {
    ActorSystem<Job> twin = ActorSystem.create(worker("twin"), "test", simulation.materializer());
    assertThat((Object) twin).isNotEqualTo(system).hasToString(system.toString());
    assertThat(twin.compareTo(system)).isNotZero();
  }

  @Test
  void aPillQueuesBehindEarlierMessages() {
    ActorRef<Job> actor = child("a");
    Job late = note("late");
    actor.tell(note("early"));
    PoisonPill.sendTo(actor);
    actor.tell(late, system);
    assertThat(events()).containsExactly("early", "a PostStop");
    assertThat(dead)
        .containsExactly(new DeadLetter(late, system, actor, DeadLetter.Reason.NO_RECIPIENT));
  }

  @Test
  void aWrittenRefReachesItsIncarnationOrDeadLetters() throws Exception {
    ActorRef<Job> actor = child("a");
    byte[] bytes = write(actor);
    assertThat((Object) read(bytes)).isSameAs(actor);
    assertThat((Object) read(write(system))).isSameAs(system);
    PoisonPill.sendTo(actor);
    simulation.runUntilIdle();
    child("a");
    ActorRef<Object> gone = read(write(read(bytes)));
    assertThat((Object) gone).isEqualTo(actor).hasSameHashCodeAs(actor);
    assertThat(hasStopped(gone)).isTrue();
    gone.tell("late");
    simulation.runUntilIdle();
    assertThat(dead)
        .containsExactly(new DeadLetter("late", null, actor, DeadLetter.Reason.NO_RECIPIENT));
  }

  @Test
  void aRefWhoseSystemIsGoneLogsItsMessages() throws Exception {
    byte[] bytes = write(child("a"));
    close();
    read(bytes).tell("late");
    assertThat(log.messages()).singleElement().asString().contains("Dead letter", "/user/a");
  }

  @Test
  void damagedBytesAreRefused() throws Exception {
    byte[] bytes = write(child("worker"));
    assertThatThrownBy(() -> read(edit(bytes, "worker", "wor/er")))
        .isInstanceOf(InvalidObjectException.class)
        .hasMessageContaining("slash");
    assertThatThrownBy(() -> read(edit(bytes, "weir://", "weir___")))
        .isInstanceOf(InvalidObjectException.class)
        .hasMessageContaining("address");
    assertThatThrownBy(() -> read(edit(bytes, "worker", "walker")))
        .isInstanceOf(InvalidObjectException.class)
        .hasMessageContaining("another actor");
  }

  @Test
  void askCompletesWithTheFirstAnswer() {
    CompletionStage<String> answer =
        AskPattern.<Job, String>ask(
            system,
            replyTo -> context -> List.of("first", "second").forEach(replyTo::tell),
            SECOND,
            system.scheduler());
    assertThat(simulation.await(answer)).isEqualTo("first");
    assertThat(deadMessages()).containsExactly("second");
  }

  @Test
  void askFailsOnTimeoutOnAFaultyFactoryAndAtTheSystemsEnd() {
    Function<ActorRef<String>, Job> silent = replyTo -> context -> {};
    assertThatThrownBy(
            () -> simulation.await(AskPattern.ask(system, silent, SECOND, system.scheduler())))
        .hasCauseInstanceOf(TimeoutException.class)
        .hasMessageContaining("/user");
    Function<ActorRef<String>, Job> faulty =
        replyTo -> {
          throw boom;
        };
    assertThatThrownBy(
            () -> simulation.await(AskPattern.ask(system, faulty, SECOND, system.scheduler())))
        .hasCause(boom);
    CompletionStage<String> open =
        AskPattern.ask(system, silent, Duration.ofSeconds(Long.MAX_VALUE), system.scheduler());
    system.terminate();
    assertThatThrownBy(() -> simulation.await(open))
        .hasCauseInstanceOf(AbruptTerminationException.class);
    assertThat(simulation.elapsed()).isEqualTo(SECOND);
  }

  @Test
  void anActorAsksAndPipesToItself() {
    ActorRef<Job> other = child("other");
    Function2<String, Throwable, Job> outcome =
        (value, failure) -> note(value != null ? value : failure.getClass());
    system.tell(
        context -> {
          context.ask(String.class, other, SECOND, to -> inner -> to.tell("yes"), outcome);
          context.ask(String.class, other, SECOND, to -> inner -> {}, outcome);
          context.pipeToSelf(
              CompletableFuture.<String>failedStage(boom).thenApply(s -> s), outcome);
        });
    AskPattern.pipe(CompletableFuture.completedStage("piped"), system, outcome);
    simulation.advance(SECOND);
    assertThat(events)
        .containsExactlyInAnyOrder("yes", "piped", boom.getClass(), TimeoutException.class);
  }

  @Test
  void aResultForAStoppedActorIsADeadLetter() {
    CompletableFuture<String> future = new CompletableFuture<>();
    ActorRef<Job> actor = child("a");
    actor.tell(context -> context.pipeToSelf(future, (value, failure) -> note(value)));
    PoisonPill.sendTo(actor);
    simulation.runUntilIdle();
    future.complete("result");
    assertThat(deadMessages()).containsExactly("result");
  }

  @Test
  void anAdapterKeepsItsRefAndTakesTheLatestFunction() {
    ActorRef<Job> actor = child("a");
    ActorRef<Integer> first = inside(actor, c -> c.messageAdapter(Integer.class, this::note));
    first.tell(1);
    ActorRef<Integer> second = inside(actor, c -> c.messageAdapter(Integer.class, n -> note(-n)));
    assertThat((Object) second).isSameAs(first);
    first.tell(2);
    PoisonPill.sendTo(actor);
    first.tell(3);
    assertThat(events()).containsExactly(1, -2, "a PostStop");
    assertThat(deadMessages()).containsExactly(3);
    assertThat(hasStopped(first)).isTrue();
  }
}

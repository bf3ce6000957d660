package dev.weir.tests.actors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.Props;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.PoisonPill;
import dev.weir.testkit.CallingThreadDispatcher;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RealThreadsTest {
  private static final Props CALLING =
      Props.empty().withDispatcher(CallingThreadDispatcher.instance());

  private final ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "test");
  private final List<String> events = new CopyOnWriteArrayList<>();

  @AfterEach
  void terminate() {
    system.terminate();
    system.getWhenTerminated().toCompletableFuture().join();
  }

  private static void inParallel(String name, Runnable... bodies) throws InterruptedException {
    List<Thread> threads = Stream.of(bodies).map(body -> new Thread(body, name)).toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
  }

  @Test
  void oneMessageAtATimeAndEachSendersInOrder() throws Exception {
    int[] next = new int[4];
    CompletableFuture<Void> stopped = new CompletableFuture<>();
    ActorRef<Integer> actor =
        system.systemActorOf(
            Behaviors.<Integer>receiveMessage(
                n -> next[n % 4]++ == n / 4 ? Behaviors.same() : Behaviors.stopped()));
    actor.onTermination(() -> stopped.complete(null));
    inParallel(
        "sender",
        IntStream.range(0, 4)
            .<Runnable>mapToObj(
                s -> () -> IntStream.range(0, 100_000).forEach(n -> actor.tell(4 * n + s)))
            .toArray(Runnable[]::new));
    PoisonPill.sendTo(actor);
    stopped.join();
    assertThat(next).containsOnly(100_000);
  }

  @Test
  void aMessageUnstashedOnAMessageToSelfRunsBeforeTheCallReturns() {
    Behavior<String> behavior =
        Behaviors.withStash(
            1,
            stash ->
                Behaviors.receive(
                    (context, message) -> {
                      if (message.equals("open")) {
                        return stash.unstashAll(Behaviors.receiveMessageWithSame(events::add));
                      }
                      stash.stash(message);
                      context.getSelf().tell("open");
                      return Behaviors.same();
                    }));
    system.systemActorOf(behavior, "a", CALLING).tell("stashed");
    assertThat(events).containsExactly("stashed");
  }

  @Test
  void twoThreadsAndTwoActorsThatMessageEachOtherDoNotDeadlock() throws Exception {
    Behavior<Runnable> runner = Behaviors.receiveMessageWithSame(Runnable::run);
    ActorRef<Runnable> a = system.systemActorOf(runner, "a", CALLING);
    ActorRef<Runnable> b = system.systemActorOf(runner, "b", CALLING);
    Phaser bothInside = new Phaser(2);
    java.util.function.Function<ActorRef<Runnable>, Runnable> callOn =
        other ->
            () -> {
              bothInside.arriveAndAwaitAdvance();
              other.tell(() -> events.add(other.path().name()));
            };
    for (int round = 0; round < 100; round++) {
      events.clear();
      inParallel("sender", () -> a.tell(callOn.apply(b)), () -> b.tell(callOn.apply(a)));
      assertThat(events).containsExactlyInAnyOrder("a", "b");
    }
  }

  @Test
  void anActorSuspendsItselfAndAnotherThreadResumesIt() throws Exception {
    AtomicReference<CallingThreadDispatcher.Target> target = new AtomicReference<>();
    Behavior<String> behavior =
        Behaviors.receive(
            (context, message) -> {
              if (message.equals("suspend")) {
                context.getSelf().tell("1");
                target.set(CallingThreadDispatcher.currentTarget());
                target.get().suspend();
              } else {
                events.add(message + " " + Thread.currentThread().getName());
              }
              return Behaviors.same();
            });
    ActorRef<String> actor = system.systemActorOf(behavior, "a", CALLING);
    actor.tell("suspend");
    inParallel("sender", () -> List.of("2", "3").forEach(actor::tell));
    actor.tell("4");
    assertThat(events).isEmpty();
    inParallel("resumer", target.get()::resume);
    assertThat(events).containsExactly("1 resumer", "2 resumer", "3 resumer", "4 resumer");
  }
}

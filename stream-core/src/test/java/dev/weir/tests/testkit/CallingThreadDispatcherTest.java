package dev.weir.tests.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.AbruptTerminationException;
import dev.weir.Done;
import dev.weir.runtime.Mailbox;
import dev.weir.stage.Materializer;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.CallingThreadDispatcher;
import dev.weir.testkit.CallingThreadDispatcher.Target;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class CallingThreadDispatcherTest {
  private final Materializer materializer =
      Materializer.builder().dispatcher(CallingThreadDispatcher.instance()).build();
  private final List<String> events = new CopyOnWriteArrayList<>();

  private static final class Tasks extends Mailbox<Runnable> {
    Target target;

    Tasks() {
      super(CallingThreadDispatcher.instance());
      start();
      send(() -> target = CallingThreadDispatcher.currentTarget());
    }

    @Override
    protected boolean turn(int throughput) {
      Runnable task;
      for (int i = 0; i < throughput && (task = poll()) != null; i++) {
        task.run();
      }
      return false;
    }

    @Override
    protected void onRejected(Throwable cause) {
      throw new AssertionError(cause);
    }
  }

  private static Thread thread(String name, Runnable body) {
    Thread thread = new Thread(body, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private Runnable note(String what) {
    return () -> events.add(what + " on " + Thread.currentThread().getName());
  }

  private static void awaitWaiting(Thread thread) {
    while (thread.isAlive() && thread.getState() != Thread.State.WAITING) {
      Thread.onSpinWait();
    }
  }

  /** Returns once a thread named "holder" is inside the target, where it stays until released. */
  private static Thread hold(Tasks tasks, Runnable first, CompletableFuture<Void> release) {
    CompletableFuture<Void> inside = new CompletableFuture<>();
    Runnable task =
        () -> {
          first.run();
          inside.complete(null);
          release.join();
        };
    Thread holder = thread("holder", () -> tasks.send(task));
    inside.join();
    return holder;
  }

  @Test
  void anotherTargetRunsInsideTheSendAndTheSameOneAfterTheInvocation() {
    Tasks a = new Tasks();
    Tasks b = new Tasks();
    a.send(
        () -> {
          a.send(() -> events.add("a2"));
          b.send(
              () -> {
                a.send(() -> events.add("a3"));
                events.add("b");
              });
          events.add("a1");
        });
    assertThat(events).containsExactly("b", "a1", "a2", "a3");
  }

  @Test
  void aSenderWaitsForAnotherThreadAndThenRunsItsOwnWork() throws Exception {
    Tasks tasks = new Tasks();
    CompletableFuture<Void> release = new CompletableFuture<>();
    hold(tasks, () -> tasks.send(note("own")), release);
    Thread sender = thread("sender", () -> tasks.send(note("work")));
    awaitWaiting(sender);
    assertThat(sender.isAlive()).isTrue();
    assertThat(events).isEmpty();
    release.complete(null);
    sender.join();
    assertThat(events).containsExactly("own on holder", "work on sender");
  }

  @Test
  void anInterruptedSenderHandsOver() throws Exception {
    Tasks tasks = new Tasks();
    CompletableFuture<Void> release = new CompletableFuture<>();
    Thread holder = hold(tasks, () -> {}, release);
    Thread.currentThread().interrupt();
    tasks.send(note("work"));
    assertThat(Thread.interrupted()).isTrue();
    release.complete(null);
    holder.join();
    assertThat(events).containsExactly("work on holder");
  }

  @Test
  void manySendersNeverOverlapAndEachRunsItsOwnWork() throws Exception {
    Tasks tasks = new Tasks();
    List<Boolean> onSender = new ArrayList<>();
    List<Thread> senders = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      senders.add(
          thread(
              "sender",
              () -> {
                Thread sender = Thread.currentThread();
                for (int n = 0; n < 5_000; n++) {
                  tasks.send(() -> onSender.add(Thread.currentThread() == sender));
                }
              }));
    }
    for (Thread sender : senders) {
      sender.join();
    }
    assertThat(onSender).hasSize(20_000).containsOnly(true);
  }

  @Test
  void aRingOfThreadsAndTargetsDoesNotDeadlock() throws Exception {
    for (int size = 2; size <= 4; size++) {
      events.clear();
      List<Tasks> ring = List.of(new Tasks(), new Tasks(), new Tasks(), new Tasks());
      Phaser allInside = new Phaser(size);
      List<Thread> threads = new ArrayList<>();
      for (int i = 0; i < size; i++) {
        Tasks own = ring.get(i);
        Tasks next = ring.get((i + 1) % size);
        Runnable task =
            () -> {
              allInside.arriveAndAwaitAdvance();
              next.send(note("work"));
            };
        threads.add(thread("ring", () -> own.send(task)));
      }
      for (Thread thread : threads) {
        thread.join();
      }
      assertThat(events).hasSize(size);
    }
  }

  @Test
  void theThreadThatResumesRunsWhatAllThreadsQueued() throws Exception {
    Tasks tasks = new Tasks();
    tasks.send(
        () -> {
          tasks.send(note("1"));
          CallingThreadDispatcher.currentTarget().suspend();
        });
    thread("sender", () -> List.of("2", "3").forEach(n -> tasks.send(note(n)))).join();
    tasks.send(note("4"));
    assertThat(tasks.target.isSuspended()).isTrue();
    assertThat(events).isEmpty();
    thread("resumer", tasks.target::resume).join();
    assertThat(events)
        .containsExactly("1 on resumer", "2 on resumer", "3 on resumer", "4 on resumer");
  }

  @Test
  void resumingWaitsForTheInvocationThatSuspended() throws Exception {
    Tasks tasks = new Tasks();
    CompletableFuture<Void> release = new CompletableFuture<>();
    hold(tasks, tasks.target::suspend, release);
    tasks.send(note("work"));
    Thread resumer = thread("resumer", tasks.target::resume);
    awaitWaiting(resumer);
    release.complete(null);
    resumer.join();
    assertThat(events).containsExactly("work on resumer");
  }

  @Test
  void aTargetMayResumeItself() {
    Tasks tasks = new Tasks();
    tasks.send(
        () -> {
          tasks.target.suspend();
          tasks.send(() -> events.add("second"));
          tasks.target.resume();
          events.add("first");
        });
    assertThat(events).containsExactly("first", "second");
  }

  @Test
  void thereIsNoCurrentTargetOutsideOne() {
    new Tasks().send(() -> {});
    assertThatThrownBy(CallingThreadDispatcher::currentTarget).hasMessageContaining("no island");
  }

  @Test
  void anEndlessStreamCrossesIslandsOnThisThreadAndAFlatStack() {
    Set<Thread> threads = new HashSet<>();
    CompletionStage<Integer> count =
        Source.repeat(1)
            .async()
            .map(
                n -> {
                  threads.add(Thread.currentThread());
                  return n;
                })
            .async()
            .take(200_000)
            .runWith(Sink.fold(0, Integer::sum), materializer);
    assertThat(count.toCompletableFuture()).isCompletedWithValue(200_000);
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @Test
  void anotherThreadCanStopAnEndlessStream() {
    CompletableFuture<Void> running = new CompletableFuture<>();
    running.thenRunAsync(materializer::shutdown);
    CompletionStage<Done> done =
        Source.repeat(1).runForeach(n -> running.complete(null), materializer);
    assertThatThrownBy(() -> done.toCompletableFuture().getNow(null))
        .hasCauseInstanceOf(AbruptTerminationException.class);
  }

  @Test
  void anIslandSuspendsItselfBetweenTwoElements() throws Exception {
    AtomicReference<Target> island = new AtomicReference<>();
    CompletionStage<Done> done =
        Source.range(1, 4)
            .runForeach(
                n -> {
                  events.add(island.get() == null ? "" + n : n + Thread.currentThread().getName());
                  if (n == 2) {
                    island.set(CallingThreadDispatcher.currentTarget());
                    island.get().suspend();
                  }
                },
                materializer);
    assertThat(events).containsExactly("1", "2");
    thread(" resumed", island.get()::resume).join();
    assertThat(events).containsExactly("1", "2", "3 resumed", "4 resumed");
    assertThat(done.toCompletableFuture()).isCompleted();
  }
}

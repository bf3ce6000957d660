package dev.weir.tests.actors;

import dev.weir.actors.ActorContext;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.function.Function;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Terminated;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/** A system whose actors run the jobs that they are told. */
abstract class ActorTest extends SystemTest<ActorTest.Job> {
  /** A message that is its own handler. */
  interface Job {
    void run(ActorContext<Job> context) throws Exception;
  }

  final RuntimeException boom = new IllegalStateException("boom");

  @Override
  protected final Behavior<Job> guardian() {
    return worker("guardian");
  }

  /** Runs jobs, and notes each signal in {@link #events}. */
  final Behavior<Job> worker(String name) {
    return Behaviors.receive(
        (context, job) -> {
          job.run(context);
          return Behaviors.same();
        },
        (context, signal) -> {
          events.add(
              signal instanceof Terminated
                  ? signal
                  : name + " " + signal.getClass().getSimpleName());
          return Behaviors.same();
        });
  }

  /** Runs {@code query} inside a worker, and no longer than that takes. */
  final <R> R inside(ActorRef<Job> worker, Function<ActorContext<Job>, R> query) {
    CompletableFuture<R> result = new CompletableFuture<>();
    worker.tell(context -> result.complete(query.apply(context)));
    return simulation.await(result);
  }

  final Job note(Object event) {
    return context -> events.add(event);
  }

  final Job failWith(Exception failure) {
    return context -> {
      throw failure;
    };
  }

  final boolean hasStopped(ActorRef<?> actor) {
    simulation.runUntilIdle();
    AtomicBoolean stopped = new AtomicBoolean();
    actor.onTermination(() -> stopped.set(true)).cancel();
    return stopped.get();
  }

  final List<Object> events() {
    simulation.runUntilIdle();
    return events;
  }
}

package dev.weir.internal.engine;

import dev.weir.NonFailureCancellation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Steps that call each other directly, from a {@link SourceStep} to a {@link SinkStep}. The chain
 * does for them what is not on an element's path: it carries demand upstream and endings both ways.
 */
final class Chain extends Member implements Waker, Runnable {
  /** Each step is a stack frame, so a longer run is cut into several chains. */
  static final int MAX_STEPS = 64;

  private final Island island;
  private final @Nullable Chain host;
  private final Heat heat;

  /** The step furthest upstream that has not stopped. Null when all have, as is {@code last}. */
  private @Nullable Step<?, ?> first;

  private @Nullable SinkStep<?> last;

  /** Of the steps that have ended but not stopped, the one furthest downstream. */
  private @Nullable Step<?, ?> ended;

  private boolean started;
  private boolean paused;
  private boolean anyReadsAhead;

  /** Takes over the linked steps from {@code first} on, and joins their island. */
  static void join(Step<?, ?> first) {
    first.island.add(new Chain(first, null));
  }

  /** A chain with a {@code host} is no member of the island: one of the host's steps drives it. */
  Chain(Step<?, ?> first, @Nullable Chain host) {
    this.island = first.island;
    this.host = host;
    this.heat = new Heat(island.engine.settings, 1);
    this.first = first;
    holds = 1; // A chain stops itself.
    int position = 0;
    for (Step<?, ?> step = first; step != null; step = step.next) {
      step.chain = this;
      step.position = position++;
      if (step instanceof InletStep<?> inlet) {
        inlet.port.owner = this;
      } else if (step instanceof OutletStep<?> outlet) {
        outlet.port.owner = this;
      }
      if (step.next == null) {
        last = (SinkStep<?>) step;
      }
    }
  }

  @Override
  void serve() {
    paused = false;
    try {
      startOnce();
      drive();
    } catch (Throwable failure) {
      handlerFailed(failure);
    }
  }

  @Override
  public void wake() {
    island.send(this);
  }

  /** The mail that {@link #wake} sends. */
  @Override
  public void run() {
    if (last == null) {
      return;
    }
    try {
      startOnce();
      for (Step<?, ?> step = first; step != null; step = step.next) {
        step.onWake();
        completeIfDrained(step);
      }
      drive();
    } catch (Throwable failure) {
      handlerFailed(failure);
    }
    if (host != null) {
      host.run();
    }
  }

  /** What {@link SourceStep#wakeWhenIdle} asked for. */
  void onIdle() {
    if (first instanceof SourceStep<?> source) {
      source.onIdle();
    }
    run();
  }

  void startOnce() {
    if (started) {
      return;
    }
    started = true;
    if (heat.add(0)) {
      offerToSpecializer();
    }
    for (Step<?, ?> step = first; step != null; step = step.next) {
      step.onStart();
    }
  }

  /** Moves elements and endings until nothing can move, or the fuel is spent. */
  void drive() {
    int fuel = island.fuel;
    do {
      if (ended != null) {
        settle();
      }
      if (last == null) {
        return;
      }
      pull(last);
    } while (ended != null);
    afterWork(1 + fuel - island.fuel);
  }

  /** Lets the steps that hold something pass it on, the nearest to the demand first. */
  private void pull(SinkStep<?> sink) {
    boolean demand = sink.hasDemand();
    for (Step<?, ?> step = sink.previous; step != null; step = step.previous) {
      if (demand && step.holding) {
        demand = step.onPull();
        completeIfDrained(step);
      }
      if (!demand && !(anyReadsAhead && ended == null)) {
        return;
      }
      demand |= step.readsAhead;
    }
  }

  /** False while an ending waits to be settled, which may make another element useless. */
  boolean allowsReadAhead() {
    anyReadsAhead = true;
    return ended == null;
  }

  private static void completeIfDrained(Step<?, ?> step) {
    if (step.previous == null && !step.holding) {
      step.complete();
    }
  }

  /** The first step that has not stopped. */
  @Nullable Step<?, ?> first() {
    return first;
  }

  int length() {
    return last == null ? 0 : last.position + 1;
  }

  @Nullable SinkStep<?> last() {
    return last;
  }

  /** Called with no step on the stack, which makes it safe to stop or replace steps. */
  void afterWork(int units) {
    if (ended != null) {
      drive();
    } else if (heat.add(units)) {
      offerToSpecializer();
    }
  }

  /** Asks for a later {@link #drive}. Returns false, for the loop that ran out of fuel. */
  boolean pause() {
    if (host != null) {
      return host.pause();
    }
    if (!paused) {
      paused = true;
      island.enqueue(this);
    }
    return false;
  }

  void stepEnded(Step<?, ?> step) {
    if (ended == null || step.position > ended.position) {
      ended = step;
    }
  }

  /** Stops the step that ended and all before it, then tells the next, until none has ended. */
  private void settle() {
    for (Step<?, ?> step = ended; step != null; step = ended) {
      ended = null;
      Throwable cause = step.endCause;
      stopAllBefore(step, cause == null ? NonFailureCancellation.NO_MORE_ELEMENTS_NEEDED : cause);
      step.stop(cause);
      Step<?, ?> next = step.next;
      if (next == null) {
        stop();
        return;
      }
      first = next;
      next.previous = null;
      if (cause == null) {
        next.onUpstreamFinish();
      } else {
        next.onUpstreamFailure(cause);
      }
      completeIfDrained(next);
    }
  }

  private void stopAllBefore(@Nullable Step<?, ?> limit, Throwable cause) {
    for (Step<?, ?> step = first; step != null && step != limit; step = step.next) {
      first = step.next;
      // A step that had ended by itself keeps its own ending, which nothing downstream will see.
      if (step.endCause != null && step.endCause != cause) {
        step.reportFailure(step.endCause);
      }
      step.stop(step.ended ? step.endCause : cause);
    }
  }

  private void offerToSpecializer() {
    List<Copyable> steps = new ArrayList<>();
    for (Step<?, ?> step = last; step != null; step = step.previous) {
      steps.add(step);
    }
    if (heat.offer(steps)) {
      last = (SinkStep<?>) steps.get(0);
      first = (Step<?, ?>) steps.get(steps.size() - 1);
    }
  }

  /** Steps catch what user code throws, so this is something like a stack overflow. */
  @Override
  void handlerFailed(Throwable failure) {
    if (last == null || last.ended) {
      island.run.failures.unseen("A fused stage failed while it stopped", failure);
    }
    abort(failure);
  }

  @Override
  void abort(Throwable cause) {
    if (last != null) {
      // Whatever had ended meanwhile, this must not look like success downstream.
      last.endCause = cause;
      stopAllBefore(null, cause);
      stop();
    }
  }

  @Override
  void stop() {
    first = null;
    last = null;
    ended = null;
    island.forgetIdle(this);
    if (host == null) {
      island.remove(this);
    }
  }

  @Override
  void portClosed(Port port) {}

  @Override
  String describe() {
    Step<?, ?> step = first;
    while (step != null && step.leaf == null) {
      step = step.next;
    }
    return step == null ? "a connection" : step.describe();
  }
}

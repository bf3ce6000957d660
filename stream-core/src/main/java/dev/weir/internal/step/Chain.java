package dev.weir.internal.step;

import dev.weir.NonFailureCancellation;
import dev.weir.internal.island.Island;
import dev.weir.internal.island.Member;
import dev.weir.internal.island.Waker;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Steps in a row, each of which calls the next. The chain does for them what is not on an element's
 * path: it carries demand upstream, and endings both ways. Its ends are a source and a sink, or the
 * ports of junctions and logics, through which chains call each other.
 */
public final class Chain extends Member implements Waker, Runnable {
  /** Each step is a stack frame, so a longer row is cut into several chains. */
  public static final int MAX_STEPS = 64;

  /** Added to the weight of a chain that no other may call. */
  private static final int BARRED = 1 << 20;

  /** The frames that it takes to drive a chain. */
  private static final int WEIGHT_OF_A_DRIVE = 6;

  /** How often in a row a step may let others go first. */
  private static final int PATIENCE = 8;

  /** What a call into this chain takes from {@link Island#stackRoom}. */
  public int weight;

  /** Whether its steps have been given the copies that there are for them. */
  public boolean specialized;

  /** Whether an element can leave or enter other than through its last step or an input. */
  boolean forks;

  final Island island;

  /** The step furthest upstream that has not stopped. Null when all have, as is {@code last}. */
  private @Nullable Step<?, ?> first;

  private @Nullable Step<?, ?> last;

  private boolean joined;
  private boolean started;
  private boolean driving;

  /** Whether a step has ended, and not stopped. */
  private boolean ending;

  private boolean anyReadsAhead;
  private boolean awaitsIdle;
  private byte timesWaited;

  /** Takes over the linked steps up to {@code last}. */
  public Chain(Step<?, ?> last) {
    this.island = last.island;
    this.last = last;
    Step<?, ?> step = last;
    for (weight = 1; step.previous != null; step = step.previous) {
      step.chain = this;
      weight++;
    }
    step.chain = this;
    first = step;
    step.onPlaced();
    last.onPlaced();
  }

  /** A chain for steps to be {@linkplain Step#place placed} in, up to {@link #endingIn}. */
  public Chain(Island island, boolean specialized) {
    this.island = island;
    this.specialized = specialized;
  }

  void append(Step<?, ?> step) {
    if (weight++ == 0) {
      first = step;
    }
  }

  public static Chain endingIn(Step<?, ?> last) {
    last.chain.last = last;
    return last.chain;
  }

  /** It will never run, so its steps' endings go nowhere. */
  void dismiss() {
    last = null;
    weight = 0;
  }

  boolean hasBeenBuilt() {
    return weight > 0;
  }

  /** Becomes a member of the island, unless it has stopped, and sees to its start. */
  public void join() {
    if (last != null) {
      joined = true;
      island.add(this);
      if (!started) {
        resume();
      }
    }
  }

  public @Nullable Step<?, ?> first() {
    return first;
  }

  public @Nullable Step<?, ?> last() {
    return last;
  }

  /** Puts {@code copy}, which has all the fields of {@code original}, in its place. */
  public void replace(Step<?, ?> original, Step<?, ?> copy) {
    if (original == first) {
      first = copy;
    } else {
      Objects.requireNonNull(original.previous).link(copy);
    }
    if (original == last) {
      last = copy;
    } else {
      copy.link(original.next);
    }
    copy.onPlaced();
  }

  /** Keeps this chain from being driven from inside another's call. */
  public void markForking() {
    forks = true;
  }

  // Demand

  /** Asks to be served. Returns false, for a loop that has to give way. */
  public boolean resume() {
    island.schedule(this);
    return false;
  }

  /** Any thread may call. */
  @Override
  public void wake() {
    island.wake(this);
  }

  /** The mail that {@link #wake} sends. */
  @Override
  public void run() {
    startOnce();
    for (Step<?, ?> step = first; step != null; step = step.next) {
      step.onWake();
      completeIfDrained(step);
    }
    serve();
  }

  void awaitIdle() {
    if (!awaitsIdle) {
      awaitsIdle = true;
      island.whenIdle(this);
    }
  }

  @Override
  protected void onIdle() {
    awaitsIdle = false;
    for (Step<?, ?> step = first; step != null; step = step.next) {
      if (step.has(Step.AWAITS_IDLE) && !step.ended) {
        step.traits &= ~Step.AWAITS_IDLE;
        step.onIdle();
      }
    }
    run();
  }

  void startOnce() {
    if (!started) {
      started = true;
      for (Step<?, ?> step = first; step != null; step = step.next) {
        if (!step.has(Step.NO_START_OR_FINISH)) {
          step.onStart();
        }
      }
    }
  }

  /** Moves elements and endings until nothing can move, or the fuel is spent. */
  @Override
  protected void serve() {
    driving = true;
    startOnce();
    do {
      if (ending && !passOnEndings()) {
        break;
      }
      Step<?, ?> sink = last;
      if (sink != null) {
        pull(sink);
      }
    } while (ending);
    driving = false;
  }

  /**
   * Whether it can be served within this call; if not, it will be later. The caller knows that the
   * last step is not on the stack; so no other is, unless the chain forks or is being served.
   */
  boolean beginServingNow() {
    int left = island.stackRoom - weight - WEIGHT_OF_A_DRIVE;
    if (left < 0 || driving || forks || island.unsettled > 0) {
      return resume();
    }
    island.stackRoom = left;
    driving = true;
    startOnce();
    return true;
  }

  /** The first step, if all that demand at the last would bring about is a pull of that one. */
  @Nullable Step<?, ?> onlyHolder() {
    Step<?, ?> head = first;
    if (head == null || !head.holding || anyReadsAhead || island.unsettled > 0) {
      return null;
    }
    for (Step<?, ?> step = head.next; step != null; step = step.next) {
      if (step.holding) {
        return null;
      }
    }
    return head;
  }

  /** The {@link #onlyHolder}, if it has started and can be pulled within this call. */
  @Nullable Step<?, ?> sourceToPoll() {
    return started && !driving && !forks && island.stackRoom >= weight + WEIGHT_OF_A_DRIVE
        ? onlyHolder()
        : null;
  }

  /** Whether serving the chain would only tell its first step of demand. */
  boolean onlyWantsElement() {
    return isScheduled()
        && started
        && onlyHolder() != null
        && Objects.requireNonNull(last).hasDemand();
  }

  /** Does the rest of {@link #serve}, after a pull of the {@link #onlyHolder} if there was one. */
  void endServingNow(@Nullable Step<?, ?> pulled) {
    if (pulled != null) {
      completeIfDrained(pulled);
    }
    if (ending || pulled == null) {
      serve();
    }
    driving = false;
  }

  /** Lets the steps that hold something pass it on, the nearest to the demand first. */
  private void pull(Step<?, ?> sink) {
    int waitedBefore = timesWaited;
    boolean demand = sink.hasDemand();
    for (Step<?, ?> step = sink.previous;
        step != null && (demand || anyReadsAhead);
        step = step.previous) {
      boolean pulled = demand && step.holding;
      if (pulled) {
        if (island.unsettled > 0) {
          resumeAfterEndings();
          return;
        }
        demand = step.onPull();
        completeIfDrained(step);
      }
      if (!demand && step.readsAhead) {
        if (step.has(Step.LOSSY)) {
          if (pulled) {
            timesWaited = 0; // It has just emitted, so waiting pays.
          }
          if (waitsForOthers()) {
            return;
          }
        }
        demand = true;
      }
    }
    if (timesWaited == waitedBefore) {
      timesWaited = 0;
    }
  }

  /** An ending that waits may make another element useless. */
  private void resumeAfterEndings() {
    if (!ending) {
      resume();
    }
  }

  boolean allowsReadAhead() {
    anyReadsAhead = true;
    return !ending;
  }

  boolean letOthersGoFirst(boolean useful) {
    if (useful && waitsForOthers()) {
      return true;
    }
    timesWaited = 0;
    return false;
  }

  private boolean waitsForOthers() {
    if (!island.hasScheduledTask() || timesWaited >= PATIENCE) {
      return false;
    }
    timesWaited++;
    resume();
    return true;
  }

  /**
   * Has {@code push} call into this chain when the stack has unwound, unless it has ended by then.
   */
  public void park(Runnable push) {
    resume();
    island.park(
        () -> {
          if (weight < BARRED) {
            push.run();
          }
        });
  }

  // Endings

  static void completeIfDrained(Step<?, ?> step) {
    if (step.previous == null && !step.holding) {
      step.complete();
    }
  }

  void stepEnded(Step<?, ?> step) {
    if (last == null) {
      return;
    }
    if (!ending) {
      ending = true;
      weight += BARRED;
      island.unsettled++;
      if (!driving) {
        island.scheduleEnding(this);
      }
    }
    if (step != first || !driving) {
      island.interruptLoops();
    }
  }

  @Override
  protected void settle() {
    if (ending) {
      serve();
    }
  }

  /**
   * Stops the step that ended and all before it, then tells the next, until none has ended. False
   * if the island will be aborted instead.
   */
  private boolean passOnEndings() {
    for (Step<?, ?> step = nextToEnd(); step != null; step = nextToEnd()) {
      while (step.ended) {
        Throwable cause = step.endCause;
        if (cause != null && abortsWith(cause)) {
          return false;
        }
        if (step != first) {
          stopAllBefore(
              step, cause == null ? NonFailureCancellation.NO_MORE_ELEMENTS_NEEDED : cause);
        }
        Step<?, ?> next = step.next;
        if (next == null) {
          leave();
          step.stop(cause);
          return true;
        }
        while (cause == null && next.next != null && next.completesUnseen()) {
          next.ended = true;
          next = next.next;
        }
        first = next;
        step.stop(cause);
        next.previous = null;
        tellOfEnding(next, step.has(Step.CUT_OFF) ? null : cause);
        step = next;
      }
    }
    ending = false;
    weight -= BARRED;
    island.unsettled--;
    return true;
  }

  /** After a shutdown no step hears of a failure, since it could turn that into success. */
  private boolean abortsWith(Throwable cause) {
    if (cause instanceof NonFailureCancellation || !island.isBeingShutDown()) {
      return false;
    }
    island.abortSoon(cause);
    return true;
  }

  /**
   * Of the steps that have ended, the one furthest downstream. But a failure that has also come
   * round as a cancellation is still heard as a failure.
   */
  private @Nullable Step<?, ?> nextToEnd() {
    Step<?, ?> step = last;
    while (step != null && !step.ended) {
      step = step.previous;
    }
    Step<?, ?> head = first;
    return step != null && step.endCause != null && head != null && head.endCause == step.endCause
        ? head
        : step;
  }

  private static void tellOfEnding(Step<?, ?> step, @Nullable Throwable cause) {
    if (step.ended) {
      return;
    }
    if (cause == null) {
      if (!step.has(Step.NO_START_OR_FINISH)) {
        step.onUpstreamFinish();
      }
    } else if (cause instanceof NonFailureCancellation) {
      step.end(cause); // A substream's input was cut short, which is nothing to recover from.
    } else {
      step.onUpstreamFailure(cause);
    }
    completeIfDrained(step);
  }

  private void stopAllBefore(@Nullable Step<?, ?> limit, Throwable cause) {
    for (Step<?, ?> step = first; step != null && step != limit; step = step.next) {
      first = step.next;
      if (first != null) {
        first.previous = null; // What it holds may be what has filled the heap.
      }
      // A step that had ended by itself keeps its own ending, which nothing downstream will see.
      if (step.endCause != null && step.endCause != cause && !step.has(Step.CUT_OFF)) {
        step.reportFailure(step.endCause);
      }
      step.stop(step.ended ? step.endCause : cause);
    }
  }

  @Override
  public void abort(Throwable cause) {
    Step<?, ?> end = last;
    if (end != null) {
      // Whatever had ended meanwhile, this must not look like success downstream.
      stopAllBefore(end, cause);
      leave();
      if (end.endCause != null && end.endCause != cause && end.leaf != null) {
        end.reportFailure(end.endCause);
      }
      end.stop(cause);
    }
  }

  private void leave() {
    first = null;
    last = null;
    weight = BARRED;
    if (ending) {
      ending = false;
      island.unsettled--;
    }
    if (joined) {
      joined = false;
      island.remove(this);
    }
  }
}

package dev.weir.graph;

import dev.weir.function.Function;
import dev.weir.graph.Attributes.Attribute;
import dev.weir.internal.blueprint.CancelCallsOnEnd;
import dev.weir.internal.blueprint.Placement;
import dev.weir.internal.blueprint.ResumeOnWakingThread;
import dev.weir.internal.util.Arguments;
import dev.weir.runtime.Dispatcher;
import java.time.Duration;

/** Attributes that say where stages run, how long they wait, and what happens when code throws. */
public final class ActorAttributes {
  /** See {@link ActorAttributes#withSupervisionStrategy}. */
  public record SupervisionStrategy(Function<Throwable, Supervision.Directive> decider)
      implements Attribute {
    /** Refuses a null decider. */
    public SupervisionStrategy {
      Arguments.notNull(decider, "decider");
    }
  }

  private ActorAttributes() {}

  /** Runs a graph on an island of its own, on {@code dispatcher}. */
  public static Attributes dispatcher(Dispatcher dispatcher) {
    return Attributes.apply(
        new Placement.OnDispatcher(Arguments.notNull(dispatcher, "dispatcher")));
  }

  /** Runs a graph on an island of its own, on the materializer's dispatcher for blocking work. */
  public static Attributes blockingDispatcher() {
    return Attributes.apply(new Placement.OnBlockingDispatcher(false));
  }

  /**
   * As {@link #blockingDispatcher}, for files, drivers and native code: see {@link
   * Dispatcher#onPlatformThreads}.
   */
  public static Attributes ioDispatcher() {
    return Attributes.apply(new Placement.OnBlockingDispatcher(true));
  }

  /**
   * Makes the end of a stream, by cancellation, failure or shutdown, break off the calls that it
   * has begun. Without this they run on, and their results are discarded.
   *
   * <ul>
   *   <li>A call of {@code mapBlocking} or its kin is interrupted, or never begins.
   *   <li>A future from the function of {@code mapAsync} or its kin, {@code foldAsync}, {@code
   *       scanAsync}, {@code unfoldAsync} or {@code lazyCompletionStage} gets {@code cancel(true)}.
   *       So the function must not return a future that others need.
   *   <li>A part with a dispatcher of its own, such as {@code unfoldResource}, is interrupted once
   *       if it is still busy 50 ms after a shutdown, or after a stage behind it has cancelled.
   * </ul>
   *
   * <p>The element of such a call is discarded, and the exception that the interrupt or the
   * cancellation causes is not logged.
   */
  public static Attributes cancelCallsOnEnd() {
    return Attributes.apply(new CancelCallsOnEnd());
  }

  /** Lets {@code decider} say what an operator does when its function throws. */
  public static Attributes withSupervisionStrategy(
      Function<Throwable, Supervision.Directive> decider) {
    return Attributes.apply(new SupervisionStrategy(decider));
  }

  /** How long a substream may wait to be run: see {@link SubscriptionTimeout}. */
  public static Attributes streamSubscriptionTimeout(Duration timeout) {
    return Attributes.apply(new SubscriptionTimeout(timeout));
  }

  /**
   * Lets the thread that wakes an idle stream run it, which saves the hand-off to the dispatcher.
   * That is the thread that completes a future, offers an element or invokes a callback.
   *
   * <p>It takes one turn, of about a millisecond if the stream's functions are quick, and leaves
   * the rest to the dispatcher. So it must not hold a lock that those functions need. Weir's own
   * threads, and a thread that is inside a stream, never take such a turn. This applies to the
   * whole island of any stage that has the attribute.
   */
  public static Attributes resumeOnWakingThread() {
    return Attributes.apply(new ResumeOnWakingThread());
  }
}

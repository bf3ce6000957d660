package dev.weir.testkit;

import dev.weir.runtime.Dispatcher;

/**
 * A dispatcher for tests that starts no thread and reads no clock. Its targets are islands, actors
 * and any other mailboxes.
 *
 * <ul>
 *   <li>Work runs on the thread that sends it, before the send returns. So {@code run()} of an
 *       endless stream returns only when the stream is stopped, and a chain of targets, each
 *       sending to the next, takes stack in proportion to its length.
 *   <li>If the target is running further up this thread's stack, the work is queued, and runs when
 *       that invocation ends. With one thread the order is fully deterministic.
 *   <li>A target never runs on two threads at once: a sender waits for the other thread.
 * </ul>
 *
 * <p>In three cases a sender does not wait on, but <b>hands its work over</b> to the thread that
 * runs the target, and returns before the work is done: if that thread waits, directly or through
 * others, for a target that the sender is running; if the target stays busy for 10,000 turns, as an
 * endless stream does; and if the sender is interrupted. Each sender's order holds all the same.
 * Locks of your own are unknown here, so do not send while you hold one that the target needs.
 */
public final class CallingThreadDispatcher implements Dispatcher {
  private static final CallingThreadDispatcher INSTANCE = new CallingThreadDispatcher();

  /** A handle on one island or actor. Any thread may use it, even from inside the target's call. */
  public sealed interface Target permits CallingThreadGate {
    /**
     * From the end of the turn in progress, which is one message or element long, queues all work.
     * Does not wait. A second call changes nothing. Stopping the actor, or shutting the island's
     * materializer down, ends the suspension.
     */
    void suspend();

    /**
     * Runs on this thread all that was queued meanwhile, each sender's in order. Waits or hands
     * over as a send does.
     */
    void resume();

    /** Whether work is being queued until {@link #resume}. */
    boolean isSuspended();
  }

  private CallingThreadDispatcher() {}

  /** The only instance. */
  public static CallingThreadDispatcher instance() {
    return INSTANCE;
  }

  /**
   * The target whose code is calling: in an actor's setup or handler, or in a stage.
   *
   * @throws IllegalStateException if this dispatcher is running nothing on this thread
   */
  public static Target currentTarget() {
    return CallingThreadGate.current();
  }

  /** Runs a task that belongs to no target. */
  @Override
  public void dispatch(Runnable turn) {
    turn.run();
  }

  @Override
  public boolean requeue(Runnable turn) {
    return false;
  }

  @Override
  public Gate newGate() {
    return new CallingThreadGate();
  }
}

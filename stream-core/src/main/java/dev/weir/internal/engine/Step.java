package dev.weir.internal.engine;

import dev.weir.NotUsed;
import dev.weir.graph.Attributes;
import dev.weir.graph.Supervision;
import dev.weir.internal.blueprint.Leaf;
import org.jspecify.annotations.Nullable;

/**
 * A synchronous, linear operator. Neighbouring steps call each other directly, and the interpreter
 * sees them as one {@link Chain}.
 *
 * <p><b>Demand.</b> {@link #accept} is called only when the next step wants an element, so it may
 * pass on one; it returns whether it wants another right now. A step with more to give than was
 * wanted sets {@link #holding}, returns false, and goes on in {@link #onPull}.
 *
 * <p><b>Reading ahead.</b> A step that has said {@link #readAhead} gets elements whether or not the
 * next wants one, so it keeps track of demand itself.
 *
 * <p><b>Ending.</b> {@link #complete} and {@link #fail} take effect after the stack has unwound, so
 * no step is ever re-entered. Completion from upstream waits until the step holds nothing; a
 * failure does not wait.
 *
 * <p><b>User code.</b> A step catches what its own function throws, and nothing else: the call to
 * {@code next} stays outside the {@code try}.
 *
 * <p><b>Copies.</b> A hot step is replaced by a copy, so it must keep the rules of {@link
 * Copyable}.
 */
@SuppressWarnings("NullAway.Init") // Bound and linked while the graph is materialized.
public abstract class Step<I, O> extends Copyable implements End {
  protected Step<O, ?> next;

  /** Whether this step has something to pass on before it wants more from upstream. */
  protected boolean holding;

  /** Null for the first step of a chain, and once everything upstream has stopped. */
  @Nullable Step<?, I> previous;

  Island island;
  Chain chain;
  Attributes attributes;
  @Nullable Leaf leaf;
  @Nullable Meter meter;
  int position;
  boolean readsAhead;
  boolean valueKept;
  boolean ended;
  @Nullable Throwable endCause;
  private @Nullable O last;

  protected Step() {}

  /** Takes an element. Returns whether another is wanted now. */
  public abstract boolean accept(I element);

  /**
   * Passes on what this step holds; called only while it is {@link #holding} and the next step
   * wants an element. Returns whether it holds nothing any more and the next step wants another.
   */
  protected boolean onPull() {
    O element = last;
    last = null;
    holding = false;
    return element == null || next.accept(element);
  }

  /** Called on the island, before any element. */
  protected void onStart() {}

  /** Upstream has completed. The step completes in turn as soon as it is not holding. */
  protected void onUpstreamFinish() {}

  /** Upstream has failed. A step that does not fail here completes once it is not holding. */
  protected void onUpstreamFailure(Throwable cause) {
    end(cause);
  }

  /**
   * Called exactly once on every way out, even without {@link #onStart}: the place to discard what
   * is held, close resources and complete futures. Steps stop from upstream to downstream.
   *
   * @param cause null if this step completed; otherwise its failure, or why it was cancelled
   */
  protected void onStop(@Nullable Throwable cause) {}

  /**
   * Called on the island after the {@link #waker} of any step in the chain, so perhaps needlessly.
   */
  protected void onWake() {}

  /** Tells a snapshot what the step holds or waits for. It only reads: any thread may call. */
  protected void report(StepReport report) {}

  /** What a run hands out for this step. Called once, before the step starts. */
  protected Object materializedValue() {
    return NotUsed.getInstance();
  }

  /** Completes downstream and cancels upstream. Returns false, for {@code accept} to return. */
  protected final boolean complete() {
    return end(null);
  }

  /** Fails downstream and cancels upstream. Returns false, for {@code accept} to return. */
  protected final boolean fail(Throwable cause) {
    notePlace(cause);
    return end(cause);
  }

  final void notePlace(Throwable failure) {
    if (leaf != null) {
      FailureNote.add(failure, leaf, attributes, island.run);
    }
  }

  final boolean end(@Nullable Throwable cause) {
    if (!ended) {
      ended = true;
      endCause = cause;
      chain.stepEnded(this);
    }
    return false;
  }

  protected final boolean hasEnded() {
    return ended;
  }

  /**
   * Says whether this step wants an element, with or without demand, until it says otherwise.
   * Returns what {@code accept} and {@code onPull} are to.
   */
  protected final boolean readAhead(boolean wanted) {
    readsAhead = wanted;
    return chain.allowsReadAhead() && wanted;
  }

  /** Brings about another {@link #onPull}, if there is demand, once the stack has unwound. */
  protected final void pullAgainLater() {
    chain.pause();
  }

  /** Ends as {@code inner} has, which must be done. Returns false, for {@code accept} to return. */
  protected final boolean endAs(Inner<?> inner) {
    return end(inner.failure());
  }

  /** Holds one element until there is demand. Not for a step that overrides {@link #onPull}. */
  protected final void emitLater(O element) {
    last = element;
    holding = true;
  }

  /**
   * Deals with an exception from user code: discards {@code element}, then fails, resumes or
   * restarts as the decider says. Returns whether the stream goes on.
   */
  protected final boolean supervise(Throwable failure, @Nullable Object element) {
    if (element != null) {
      discard(element);
    }
    Supervision.Directive directive = Supervision.decide(attributes, failure);
    if (directive == Supervision.Directive.RESTART) {
      onRestart();
    }
    return directive != Supervision.Directive.STOP || fail(failure);
  }

  /** Forgets this step's state, because the decider said to restart. */
  protected void onRestart() {}

  /** {@code value}, which user code returned as an element. */
  protected final <T> T notNull(@Nullable T value) {
    if (value == null) {
      throw new NullPointerException("An element must not be null, but " + describe() + " got one");
    }
    return value;
  }

  /**
   * Pays for one round of a loop. If this returns false the loop must return false, still holding;
   * it gets another {@link #onPull} when others have had their turn.
   */
  protected final boolean spend() {
    return --island.fuel > 0 || chain.pause();
  }

  /** For a loop that counts by itself in place of {@link #spend}: the rounds that it may go. */
  protected final int allowance() {
    return Math.max(1, island.fuel);
  }

  /** Pays for such a loop and, if it would have gone on, asks for another turn. */
  protected final void spent(int rounds, boolean wouldGoOn) {
    island.fuel -= rounds;
    if (wouldGoOn) {
      chain.pause();
    }
  }

  /** The way for any thread to bring about an {@link #onWake}. There from {@link #onStart} on. */
  protected final Waker waker() {
    return chain;
  }

  /** Runs {@code task} in a later turn, even if this step has stopped. Any thread may call. */
  protected final void runOnIsland(Runnable task) {
    island.send(task);
  }

  /** Runs {@code task} on the blocking dispatcher, with the context of this run. */
  protected final void runBlocking(Runnable task) {
    Run run = island.run;
    island.engine.blockingDispatcher().dispatch(() -> run.inContext(task));
  }

  protected final Attributes attributes() {
    return attributes;
  }

  protected final void discard(Object element) {
    attributes.discard(element);
  }

  /** Those of the stage upstream, whose hook gets an element that waits between the two. */
  protected final Attributes senderAttributes() {
    if (previous instanceof InletStep<?> inlet) {
      return inlet.port.senderAttributes;
    }
    return previous == null ? attributes : previous.attributes;
  }

  /**
   * Notes that this step's materialized value shows a failure, unless the run dropped the value.
   */
  protected final void shownInValue(Throwable failure) {
    if (valueKept) {
      island.run.failures.seen(failure);
    }
  }

  /** Logs a failure that nobody can see, unless it has been seen or logged already. */
  protected final void reportFailure(Throwable failure) {
    island.run.failures.unseen(describe() + " failed", failure);
  }

  /** The name and the place of declaration, for a message. */
  protected final String describe() {
    return leaf == null ? "a connection" : leaf.describe(attributes);
  }

  /** Whether the step only joins others, and is no stage of the user's. */
  final boolean isConnector() {
    return leaf == null || leaf.isWire() || boundary() != null;
  }

  // A copy is no instance of its original's class, so a snapshot asks these instead.

  @Nullable Boundary<?> boundary() {
    return null;
  }

  @Nullable Traffic traffic() {
    return null;
  }

  final void bind(Island island, Attributes attributes) {
    this.island = island;
    this.attributes = attributes;
  }

  @SuppressWarnings("unchecked") // The DSL's signatures have checked the element types.
  @Override
  final void link(Copyable following) {
    next = (Step<O, ?>) following;
    next.previous = this;
  }

  final void stop(@Nullable Throwable cause) {
    ended = true;
    if (last != null) {
      discard(last);
      last = null;
    }
    try {
      onStop(cause);
    } catch (Throwable failure) {
      island.run.failures.unseen("Stopping " + describe() + " threw", failure);
    }
    if (meter != null) {
      meter.stop();
    }
  }
}

package dev.weir.internal.step;

import dev.weir.NonFailureCancellation;
import dev.weir.NotUsed;
import dev.weir.graph.Attributes;
import dev.weir.graph.Supervision;
import dev.weir.internal.blueprint.Leaf;
import dev.weir.internal.island.FailureNote;
import dev.weir.internal.island.Interest;
import dev.weir.internal.island.Island;
import dev.weir.internal.island.Meter;
import dev.weir.internal.island.Run;
import dev.weir.internal.island.Waker;
import dev.weir.internal.util.Heap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A running operator. Steps call each other directly, in {@link Chain}s, and this is the one
 * protocol between them: <b>a push is a call, and what it returns is the next pull.</b>
 *
 * <table>
 *   <caption>What a step is told, and when</caption>
 *   <tr><th>call<th>when<th>the step may
 *   <tr><td>{@link #onStart}<td>once, before all else but {@code onStop}<td>end
 *   <tr><td>{@link #accept}<td>it has asked for an element<td>pass one on, and more while the next
 *       step says yes; end
 *   <tr><td>{@link #onPull}<td>it is {@link #holding}, and the next step wants an element; perhaps
 *       more than once for one wish<td>the same
 *   <tr><td>{@link #onWake}<td>another thread or a timer has woken the chain<td>end, or begin to
 *       hold
 *   <tr><td>{@link #onUpstreamFinish}, {@link #onUpstreamFailure}<td>all before it have stopped<td>the
 *       same
 *   <tr><td>{@link #onStop}<td>once, on every way out<td>discard, close, complete futures
 * </table>
 *
 * <p><b>Demand.</b> A step that has said yes takes one element, whenever that comes. After a no,
 * the chain asks again when it is next served. A step with more to give than was wanted sets {@code
 * holding} and says no.
 *
 * <p><b>Reading ahead.</b> A step that has said {@link #readAhead} gets elements whether or not the
 * next wants one, so it keeps track of demand itself: see {@link DetachedStep}.
 *
 * <p><b>Loops</b> {@linkplain #spend pay} for each round, and so give way to other work.
 *
 * <p><b>Ending.</b> {@link #complete} and {@link #fail} take effect after the stack has unwound,
 * and before any other element is asked for. Completion from upstream waits until the step holds
 * nothing; a failure does not wait. A cancellation carries its cause.
 *
 * <p><b>User code.</b> A step catches what its own function throws, and nothing else: the call to
 * {@code next} stays outside the {@code try}.
 *
 * <p><b>Copies.</b> A hot step is replaced by an instance of a copy of its class. So it has one
 * constructor, with a parameter of the same name for each final field, which it can read; its
 * factory sets no field of a superclass; it has no lambda and no inner class that captures it; no
 * signature in it names the class; and it hands {@code this} only to its ports. Superclasses are
 * not copied, so calls on an element's path belong in the class itself.
 */
@SuppressWarnings("NullAway.Init") // Bound and linked while the graph is materialized.
public abstract class Step<I, O> {
  /** Its materialized value can reach whoever ran the stream. */
  public static final int VALUE_KEPT = 1;

  /** It is part of a source that was made from an element: see {@link #ownsElements}. */
  public static final int OWNS_ELEMENTS = 2;

  /** The most specific {@link Meter} in its attributes is that of its own stage. */
  public static final int METERED = 4;

  static final int AWAITS_IDLE = 8;

  /** It has not ended by itself: the next step has cancelled it, and goes on. */
  static final int CUT_OFF = 16;

  /** It drops or combines what it reads without demand. */
  static final int LOSSY = 32;

  /** Its class is known to have neither {@link #onStart} nor {@link #onUpstreamFinish}. */
  public static final int NO_START_OR_FINISH = 64;

  /** Its class is known to have no {@link #onStop}. */
  public static final int NO_STOP = 128;

  /** Each waits up to a second for memory. */
  private static final int TRIES_TO_STOP = 60;

  protected Step<O, ?> next;

  /** Whether this step is to hear of demand before any goes upstream. */
  protected boolean holding;

  protected Island island;
  protected Chain chain;

  /** Null for the first step of a chain, and once everything upstream has stopped. */
  @Nullable Step<?, I> previous;

  Attributes attributes;

  /** Null for a step that only connects others. */
  @Nullable Leaf leaf;

  byte traits;
  boolean readsAhead;
  boolean ended;
  @Nullable Throwable endCause;

  protected Step() {}

  // What a step is told

  /** Takes an element. Returns whether another is wanted now. */
  public abstract boolean accept(I element);

  /** Passes on what this step holds. Returns whether it wants an element now. */
  protected boolean onPull() {
    throw new IllegalStateException(describe() + " holds nothing");
  }

  /**
   * For the last step of a chain: whether an element is wanted. After a no, the answer may become
   * yes only with a call to the {@link #waker} or to {@link #pullAgainLater}.
   */
  protected boolean hasDemand() {
    return true;
  }

  protected void onStart() {}

  /** Upstream has completed. The step completes in turn as soon as it is not holding. */
  protected void onUpstreamFinish() {}

  /** Upstream has failed. A step that does not fail here completes once it is not holding. */
  protected void onUpstreamFailure(Throwable cause) {
    end(cause);
  }

  /**
   * Called even without {@link #onStart}. The steps of a chain stop from upstream to downstream.
   *
   * @param cause null if this step completed; otherwise its failure, or why it was cancelled
   */
  protected void onStop(@Nullable Throwable cause) {}

  /** Follows the {@link #waker} of any step in the chain, so it may be needless. */
  protected void onWake() {}

  /** What {@link #wakeWhenIdle} asked for. */
  protected void onIdle() {}

  /** Forgets this step's state, because the decider said to restart. */
  protected void onRestart() {}

  /** This step has become an end of a chain, or has taken over from the one that it copies. */
  protected void onPlaced() {}

  /** Tells a snapshot what the step holds or waits for. It only reads: any thread may call. */
  protected void report(StepReport report) {}

  /** What a run hands out for this step. Called once, before the step starts. */
  protected Object materializedValue() {
    return NotUsed.getInstance();
  }

  /** Whether a copy of this class could run faster than the class itself. */
  protected boolean gainsFromCopy() {
    return true;
  }

  /** The steps that this one calls with elements, which therefore choose its copy. */
  public List<Step<?, ?>> callees() {
    return next == null ? List.of() : List.of(next);
  }

  // What a step may do

  /** Completes downstream and cancels upstream. Returns false, for {@code accept} to return. */
  protected final boolean complete() {
    return end(null);
  }

  /** Fails downstream and cancels upstream. Returns false, for {@code accept} to return. */
  protected final boolean fail(Throwable cause) {
    notePlace(cause);
    return end(cause);
  }

  protected final void notePlace(Throwable failure) {
    if (leaf != null) {
      FailureNote.add(failure, leaf, attributes, island.run);
    }
  }

  /** As {@link #fail}; and the failure overtakes the elements that wait in a boundary. */
  protected final boolean failUrgently(Throwable cause) {
    island.urgentFailure = cause;
    return fail(cause);
  }

  /** As {@link #complete} for null, else as {@link #fail} with a cause that arose elsewhere. */
  public final boolean end(@Nullable Throwable cause) {
    if (!ended) {
      ended = true;
      endCause = cause;
      chain.stepEnded(this);
    }
    return false;
  }

  /** Cancels upstream, and stays: {@link #onUpstreamFinish} follows. */
  protected final void cancelUpstream(Throwable cause) {
    if (previous != null && !previous.ended) {
      previous.mark(CUT_OFF);
      previous.end(cause);
    }
  }

  /** What this step has failed with, as opposed to a cause that it was cancelled with. */
  protected final @Nullable Throwable ownFailure() {
    return endCause;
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

  /** Has the chain look for demand again, once those that wait have been served. */
  protected final void pullAgainLater() {
    chain.resume();
  }

  /**
   * For a step that may decide better once what is on its way has arrived. True if it is to wait:
   * it is then pulled again. It waits only a few times in a row.
   */
  protected final boolean letOthersGoFirst(boolean useful) {
    return chain.letOthersGoFirst(useful);
  }

  /**
   * Pays for one round of a loop. If this returns false the loop must return false, still holding;
   * it gets another {@link #onPull} when others have had their turn.
   */
  protected final boolean spend() {
    return island.spend() || chain.resume();
  }

  /**
   * With {@link #nextSlice}, the two halves of {@link #spend}, for two nested loops. The inner one
   * then reads nothing volatile, so the JIT can check the steps that it calls once for each slice.
   */
  protected final boolean spendWithinSlice() {
    return island.spendWithinSlice();
  }

  protected final boolean nextSlice() {
    return island.goOnForASlice() || chain.resume();
  }

  /**
   * Deals with an exception from user code: discards {@code element}, then fails, resumes or
   * restarts as the decider says. Returns whether the stream goes on.
   */
  protected final boolean supervise(Throwable failure, @Nullable Object element) {
    return survives(failure, element) || fail(failure);
  }

  /** As {@link #supervise}, but leaves the failing to the caller. */
  protected final boolean survives(Throwable failure, @Nullable Object element) {
    if (element != null) {
      discard(element);
    }
    Supervision.Directive directive = Supervision.decide(attributes, failure);
    if (directive == Supervision.Directive.RESTART) {
      onRestart();
    }
    return directive != Supervision.Directive.STOP && !island.isBeingShutDown();
  }

  /** {@code value}, which user code returned as an element. */
  protected final <T> T notNull(@Nullable T value) {
    if (value == null) {
      throw new NullPointerException("An element must not be null, but " + describe() + " got one");
    }
    return value;
  }

  /** {@code value}, which user code returned, but not as an element. */
  protected final <T> T given(@Nullable T value) {
    if (value == null) {
      throw new NullPointerException("A function must not give null to " + describe());
    }
    return value;
  }

  /** The way for any thread to bring about an {@link #onWake}. There from {@link #onStart} on. */
  protected final Waker waker() {
    return chain;
  }

  /** For a source: whether its end is to be looked for now, though that may take time. */
  protected final boolean isEndUrgent() {
    Step<?, ?> step = next;
    while (step.next != null && !(step.holding && step.leaf != null)) {
      step = step.next;
    }
    return step instanceof PortStep<?, ?> end && end.port instanceof Input<?> in && in.endIsUrgent;
  }

  /** Brings about {@link #onIdle} and {@link #onWake}, once all has gone as far as it can. */
  protected final void wakeWhenIdle() {
    mark(AWAITS_IDLE);
    chain.awaitIdle();
  }

  /** Runs {@code task} in a later turn, even if this step has stopped. Any thread may call. */
  protected final void runOnIsland(Runnable task) {
    island.post(task);
  }

  /** Runs {@code task} on the blocking dispatcher, with the context of this run. */
  protected final void runBlocking(Runnable task) {
    Run run = island.run;
    island.engine.blockingDispatcher().dispatch(() -> run.inContext(task));
  }

  protected final long now() {
    return island.engine.scheduler().nanoTime();
  }

  protected final void discard(Object element) {
    attributes.discard(element);
  }

  /**
   * Whether the elements in this step's blueprint came out of the stream, as in {@code
   * flatMapConcat(Source::from)}. No other run will emit them, so the rest has to be discarded.
   */
  protected final boolean ownsElements() {
    return has(OWNS_ELEMENTS);
  }

  /**
   * Notes that this step's materialized value shows a failure. If nobody asks for it, it is logged.
   */
  protected final void shownInValue(Throwable failure, Interest interest) {
    if (has(VALUE_KEPT)) {
      // When garbage is collected is no part of a simulation.
      island.run.failures.shown(failure, interest, !island.engine.isSimulated());
    }
  }

  /** Logs a failure that nobody can see, unless it has been seen or logged already. */
  protected final void reportFailure(Throwable failure) {
    if (!(failure instanceof NonFailureCancellation)) {
      report("", " failed", failure);
    }
  }

  /** Those who call have more to clean up, so nothing is thrown. */
  private void report(String before, String after, Throwable failure) {
    try {
      island.run.failures.unseen(before + describe() + after, failure);
    } catch (OutOfMemoryError full) {
      Heap.awaitRoomAfter(full);
    }
  }

  /** The name and the place of declaration, for a message. */
  protected String describe() {
    return leaf == null ? "a connection" : leaf.describe(attributes);
  }

  // For the engine

  public final void bind(Island island, Attributes attributes, @Nullable Leaf leaf, int traits) {
    this.island = island;
    this.attributes = attributes;
    this.leaf = leaf;
    this.traits |= (byte) traits;
  }

  /** Binds, links and materializes the step at once, in a chain that is being built. */
  @SuppressWarnings("unchecked") // The DSL's signatures have checked the element types.
  public final Object place(
      Island island,
      Chain chain,
      @Nullable Step<?, ?> last,
      Attributes attributes,
      @Nullable Leaf leaf,
      int traits) {
    bind(island, attributes, leaf, traits);
    this.chain = chain;
    previous = (Step<?, I>) last;
    if (previous != null) {
      previous.next = this;
    }
    chain.append(this);
    return materializedValue();
  }

  /** Stops the steps up to this one, which have been placed and will never run. */
  public final void abandonRow(Throwable cause) {
    if (previous != null) {
      previous.abandonRow(cause);
    }
    chain.dismiss();
    stop(cause);
  }

  /** Sets the step up, and returns its materialized value. */
  public final Object materialize() {
    return materializedValue();
  }

  @SuppressWarnings("unchecked") // The DSL's signatures have checked the element types.
  public final void link(Step<?, ?> following) {
    next = (Step<O, ?>) following;
    next.previous = this;
  }

  /** Only a chain may call, unless the step never got one. */
  public final void stop(@Nullable Throwable cause) {
    ended = true;
    try {
      if (!has(NO_STOP)) {
        onStop(cause);
      }
    } catch (Throwable failure) {
      afterFailedStop(cause, failure);
    }
    if (has(METERED) && leaf != null) {
      Objects.requireNonNull(meter()).stop();
    }
  }

  /** Steps catch what user code throws. A future that hangs is worse than a second close. */
  private void afterFailedStop(@Nullable Throwable cause, Throwable failure) {
    Throwable latest = failure;
    for (int tries = 0; latest instanceof OutOfMemoryError && tries < TRIES_TO_STOP; tries++) {
      Heap.awaitRoomAfter(latest);
      try {
        onStop(cause);
        return;
      } catch (Throwable again) {
        latest = again;
      }
    }
    report("Stopping ", " threw", latest);
  }

  /** Tells a snapshot, given whether the next step wants an element, whether this one does. */
  public final void picture(StepReport report) {
    boolean wanted = next == null ? report.isExact() && hasDemand() : report.hasDemand();
    report.wantsInput((wanted && (next == null || !holding)) || readsAhead);
    report(report);
  }

  /** For a step that only connects others, what it is a part of: a stage, a ring or a meter. */
  public @Nullable Object partOf() {
    return null;
  }

  public final boolean isWorthCopying() {
    return gainsFromCopy() && !getClass().isHidden();
  }

  public final boolean has(int trait) {
    return (traits & trait) != 0;
  }

  /** Whether upstream's completion would complete this step without a call to it. */
  final boolean completesUnseen() {
    int relevant = NO_START_OR_FINISH | NO_STOP | METERED;
    return (traits & relevant) == (NO_START_OR_FINISH | NO_STOP) && !holding && !ended;
  }

  final void mark(int trait) {
    traits |= (byte) trait;
  }

  public final @Nullable Meter meter() {
    return has(METERED) ? attributes.getAttribute(Meter.class).orElse(null) : null;
  }

  public final Attributes attributes() {
    return attributes;
  }

  public final Island island() {
    return island;
  }

  /** What a call to the next step from another chain takes from {@link Island#stackRoom}. */
  public final int weightOfChain() {
    return chain.weight;
  }

  public final Chain chain() {
    return chain;
  }

  public final boolean isInChain() {
    return chain != null;
  }

  public final @Nullable Leaf leaf() {
    return leaf;
  }

  public final @Nullable Step<?, ?> upstream() {
    return previous;
  }

  public final Step<O, ?> downstream() {
    return next;
  }
}

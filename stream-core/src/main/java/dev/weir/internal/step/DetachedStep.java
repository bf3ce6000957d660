package dev.weir.internal.step;

/**
 * A step whose two sides move apart: it may read without demand, or emit without input. It holds
 * throughout, so that it hears of each demand, and completes by itself.
 *
 * <p>In a cycle, what it emits may come back to it within that call. So it brings its state up to
 * date first, and has no {@link #demand} meanwhile.
 */
public abstract class DetachedStep<I, O> extends Step<I, O> {
  /** Whether the next step wants an element. */
  protected boolean demand;

  protected boolean upstreamDone;

  protected DetachedStep() {
    holding = true;
  }

  /** Emits what is due, if there is demand, and then returns {@link #update}. */
  protected abstract boolean advance();

  /** Completes if all is out, and says whether to {@linkplain #readAhead read}. Emits nothing. */
  protected abstract boolean update();

  @Override
  protected final boolean onPull() {
    demand = true;
    return advance();
  }

  @Override
  protected final void onUpstreamFinish() {
    upstreamDone = true;
    readsAhead = false; // Or two lossy steps that wait for a timer would give way to each other.
    update();
  }

  /** The next step has said no, in {@code accept}. Returns what that is to. */
  protected final boolean lostDemand() {
    demand = false;
    return update();
  }

  /** As a call to {@code next}, but one that the JIT does not inline. There must be demand. */
  protected final void emit(O element) {
    demand = false;
    demand = next.accept(element);
  }

  /**
   * As {@link #readAhead}, for a step that drops or combines what comes without demand. It lets
   * demand that is on its way arrive first.
   */
  protected final boolean readAheadWithCare(boolean wanted) {
    mark(LOSSY);
    return readAhead(wanted) && (demand || !island.hasScheduledTask() || chain.resume());
  }
}

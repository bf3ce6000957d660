package dev.weir.internal.operators.substream;

import dev.weir.function.Function;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.engine.Inner;
import dev.weir.internal.engine.Step;
import dev.weir.internal.engine.StepReport;
import dev.weir.internal.util.Arguments;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * {@code groupBy}, plain steps and a merge of all substreams, as one fused step. Each element goes
 * through its key's steps and out before the next is taken.
 */
final class MergedGroups<I, O> extends Step<I, O> {
  private final Function<? super I, ?> keyOf;
  private final GroupBy<I> limits;
  private final Node each;
  private Map<Object, Inner<O>> open = new LinkedHashMap<>();
  private Set<Object> closed = new HashSet<>();

  /** While upstream runs: the key whose substream is holding, and an element that waits for it. */
  private @Nullable Object busyKey;

  private @Nullable I waiting;
  private boolean inputEnded;

  MergedGroups(Function<? super I, ?> keyOf, GroupBy<I> limits, Node each) {
    this.keyOf = keyOf;
    this.limits = limits;
    this.each = each;
  }

  @Override
  public boolean accept(I element) {
    Object key;
    Inner<O> group;
    try {
      key = Arguments.notNull(keyOf.apply(element), "A key of groupBy");
      group = open.get(key);
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    return group == null ? admit(key, element) : afterMoving(key, group, group.feed(element, next));
  }

  private boolean admit(Object key, I element) {
    if (closed.contains(key)) {
      discard(element);
      return true;
    }
    if (open.size() + closed.size() >= limits.maxSubstreams) {
      return supervise(limits.tooManyKeys(closed.size()), element);
    }
    open.put(key, Inner.flow(this, each));
    busyKey = key;
    waiting = element;
    return onPull();
  }

  /** Notes what became of a substream. Returns whether the next element is wanted. */
  private boolean afterMoving(Object key, Inner<O> group, boolean wantsMore) {
    if (group.isDone()) {
      open.remove(key);
      if (!limits.recreate) {
        closed.add(key);
      }
      discardWaiting();
      if (group.failure() != null) {
        return endAs(group);
      }
    }
    holding = waiting != null || group.isHolding();
    if (holding || busyKey != null) {
      busyKey = holding ? key : null;
    }
    return wantsMore && !holding;
  }

  @Override
  protected boolean onPull() {
    Object key = busyKey;
    Inner<O> group = key == null ? null : open.get(key);
    if (key == null || group == null) {
      return finishGroups(true);
    }
    boolean wantsMore = group.drainInto(next);
    I element = waiting;
    if (element != null && wantsMore && !group.isDone() && !group.isHolding()) {
      waiting = null;
      wantsMore = group.feed(element, next);
    }
    wantsMore = afterMoving(key, group, wantsMore);
    return (inputEnded && !holding) ? finishGroups(wantsMore) : wantsMore;
  }

  @Override
  protected void onUpstreamFinish() {
    inputEnded = true;
    if (!holding) {
      finishGroups(false);
    }
  }

  @Override
  protected void onUpstreamFailure(Throwable cause) {
    for (Inner<O> group : open.values()) {
      group.failInput(cause);
      Throwable outcome = group.failure();
      if (outcome != null && outcome != cause) {
        reportFailure(outcome);
      }
    }
    super.onUpstreamFailure(cause);
  }

  /** Ends each substream in turn, and passes on what it has left. */
  private boolean finishGroups(boolean demand) {
    boolean wantsMore = demand;
    for (Iterator<Inner<O>> groups = open.values().iterator(); groups.hasNext(); groups.remove()) {
      Inner<O> group = groups.next();
      group.endInput();
      if (wantsMore) {
        wantsMore = group.drainInto(next);
      }
      if (!group.isDone()) {
        break;
      }
      if (group.failure() != null) {
        return endAs(group);
      }
    }
    holding = !open.isEmpty();
    return false;
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    discardWaiting();
    for (Inner<O> group : open.values()) {
      group.cancel(cause);
    }
  }

  private void discardWaiting() {
    if (waiting != null) {
      discard(waiting);
      waiting = null;
    }
  }

  @Override
  protected void report(StepReport report) {
    report.note(open.size() + " substreams");
    for (Inner<O> group : open.values()) {
      report.runs(group, report.hasDemand());
    }
  }
}

package dev.weir.internal.operators.substream;

import dev.weir.SubscriptionTimeoutException;
import dev.weir.TooManySubstreamsOpenException;
import dev.weir.function.Function;
import dev.weir.graph.Supervision;
import dev.weir.internal.materialize.InnerStreams;
import dev.weir.internal.step.Deadline;
import dev.weir.internal.step.Junction;
import dev.weir.internal.step.Output;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.StepReport;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Durations;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One substream for each key. */
public final class GroupBy<T, O> extends Splitting<T, O> {
  /** The operator as it was declared. */
  public record ByKey(int maxSubstreams, Function<?, ?> function, boolean recreate)
      implements Splitter {
    public ByKey {
      Arguments.positive(maxSubstreams, "maxSubstreams");
      Arguments.notNull(function, "function");
    }

    @Override
    public String operator() {
      return "groupBy";
    }

    @Override
    public int defaultParallelism() {
      return maxSubstreams;
    }

    @Override
    @SuppressWarnings("unchecked") // The DSL's signatures have checked the element type.
    public Step<Object, Object> createStep(Destination destination) {
      return new GroupBy<>((Function<Object, ?>) function, maxSubstreams, recreate, destination);
    }
  }

  private static final class Group<T> extends Output<T> {
    final Object key;
    boolean fed;

    Group(Junction<?, ?, ?> owner, Object key) {
      super(owner, INNER);
      this.key = key;
    }
  }

  private final Function<? super T, ?> keyOf;
  private final int maxSubstreams;
  private final boolean recreate;
  private Map<Object, Group<T>> open = new LinkedHashMap<>();
  private Set<Object> closed = new HashSet<>();
  private @Nullable Object waitingKey;

  /** How many open substreams have asked for an element. */
  private int asking;

  /** Set while a new key waits for room that may never come. */
  private Deadline deadline = new Deadline();

  GroupBy(
      Function<? super T, ?> keyOf,
      int maxSubstreams,
      boolean recreate,
      Splitter.Destination destination) {
    super(destination);
    this.keyOf = keyOf;
    this.maxSubstreams = maxSubstreams;
    this.recreate = recreate;
  }

  @Override
  protected void onStart() {
    inner = new InnerStreams(this, keyOf, false, destination.parallelism() < maxSubstreams);
  }

  @Override
  public boolean accept(T element) {
    Object key;
    Group<T> group;
    try {
      key = Arguments.notNull(keyOf.apply(element), "A key of groupBy");
      group = open.get(key);
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    if (group == null || !group.isWanted()) {
      waiting = element;
      waitingKey = key;
      return update();
    }
    if (!group.exit.push(element)) {
      asking--;
    }
    return true;
  }

  @Override
  boolean update() {
    if (waiting != null && !hasEnded()) {
      route(waiting, Objects.requireNonNull(waitingKey));
    }
    if (waiting != null) {
      return readAhead(false);
    }
    if (upstreamDone && !open.isEmpty()) {
      for (Group<T> group : open.values()) {
        group.end(null);
      }
      open.clear();
    }
    return readIf(true);
  }

  private void route(T element, Object key) {
    Group<T> group = open.get(key);
    if (group == null && !closed.contains(key)) {
      admit(key);
    } else if (group == null) {
      discardWaiting();
    } else if (group.isWanted()) {
      group.fed = true;
      waiting = null;
      if (!group.exit.push(element)) {
        asking--;
      }
    }
  }

  private void admit(Object key) {
    if (isAtLimit()) {
      // A substream that has not asked for more may be about to cancel, and so to free its key.
      if (recreate && asking < open.size()) {
        limitTheWait();
      } else {
        refuseKey();
      }
    } else if (hasRoom()) {
      deadline.disarm();
      Group<T> group = new Group<>(this, key);
      open.put(key, group);
      open(group);
    } else if (asking > 0 && asking == running) {
      limitTheWait(); // Every running substream waits for input that is stuck behind this key.
    } else {
      deadline.disarm(); // Plain backpressure, which may last.
    }
  }

  private boolean isAtLimit() {
    return open.size() + closed.size() >= maxSubstreams;
  }

  private void limitTheWait() {
    if (!deadline.isSet()) {
      deadline.set(this, now() + Durations.nanos(subscriptionTimeout()));
    }
  }

  @Override
  protected void onWake() {
    if (!deadline.isReached(this)) {
      return;
    }
    if (isAtLimit()) {
      refuseKey();
      update();
      return;
    }
    fail(
        new SubscriptionTimeoutException(
            ("A new substream of groupBy was not run within the SubscriptionTimeout of %s: the"
                    + " merge's parallelism of %d is taken by substreams that wait for more"
                    + " input. Merge with a parallelism of at least the number of keys")
                .formatted(subscriptionTimeout(), running)));
  }

  private void refuseKey() {
    T element = Objects.requireNonNull(waiting);
    waiting = null;
    deadline.disarm();
    String message = "groupBy met more keys than maxSubstreams (" + maxSubstreams + ") allows";
    if (!closed.isEmpty()) {
      message +=
          "; that includes %d closed, which count unless allowClosedSubstreamRecreation is set"
              .formatted(closed.size());
    }
    supervise(new TooManySubstreamsOpenException(message), element);
  }

  @Override
  void onAsked() {
    asking++;
  }

  @Override
  protected void onCancel(Output<?> output, Throwable cause) {
    Group<?> group = (Group<?>) output;
    asking -= group.isWanted() ? 1 : 0;
    open.remove(group.key);
    if (!recreate) {
      closed.add(group.key);
    } else if (!group.fed) {
      discardWaiting(); // It was opened for this element; so would the next be, without end.
    }
    // Any other failure shows where the substream leads. A tail leads out of this stream.
    if ((cause instanceof SubscriptionTimeoutException
            || (destination.isMerged() && cause == island.run.tailFailure))
        && Supervision.decide(attributes(), cause) == Supervision.Directive.STOP) {
      end(cause);
    }
    onChange();
  }

  /** The deadline only fails the stream, so a wait for it is a deadlock all the same. */
  @Override
  protected void report(StepReport report) {
    boolean noRoom = waiting != null && deadline.isSet() && !isAtLimit();
    report.note(
        noRoom
            ? "a new key finds no room beside " + open.size() + " merged substreams"
            : open.size() + " substreams");
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    deadline.disarm();
    super.onStop(cause);
  }
}

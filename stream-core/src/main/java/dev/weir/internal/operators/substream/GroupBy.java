package dev.weir.internal.operators.substream;

import dev.weir.SubscriptionTimeoutException;
import dev.weir.TooManySubstreamsOpenException;
import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.SubscriptionTimeout;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.engine.Step;
import dev.weir.internal.engine.StepGraph;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.OutHandler;
import dev.weir.stage.StageReport;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One substream for each key. */
public final class GroupBy<T> extends Splitter<T> {
  private static final Object NEW_KEY_WAITS = new Object();

  final int maxSubstreams;
  private final Function<? super T, ?> keyOf;
  final boolean recreate;

  public GroupBy(int maxSubstreams, Function<? super T, ?> keyOf, boolean recreate) {
    super("groupBy");
    Arguments.positive(maxSubstreams, "maxSubstreams");
    this.maxSubstreams = maxSubstreams;
    this.keyOf = Arguments.notNull(keyOf, "function");
    this.recreate = recreate;
  }

  @Override
  Object function() {
    return keyOf;
  }

  @Override
  int defaultParallelism() {
    return maxSubstreams;
  }

  @Override
  <O> GraphStageLogic createLogic(
      FlowShape<T, O> shape, Attributes attributes, Node each, Joiner.Factory<O> joining) {
    return new Logic<>(shape, attributes, each, joining);
  }

  /** {@code merged}, with a shortcut if every substream can run at once and is only plain steps. */
  @Override
  Graph<?, ?> withShortcut(Graph<?, ?> merged, Node each, int parallelism) {
    return each.plainSteps == 0 || parallelism < maxSubstreams
        ? merged
        : StepGraph.<T, Object, Object, Step<T, Object>>hosting(
            operator, keyOf, () -> new MergedGroups<>(keyOf, this, each), merged);
  }

  TooManySubstreamsOpenException tooManyKeys(int closed) {
    String message = "groupBy met more keys than maxSubstreams (" + maxSubstreams + ") allows";
    if (closed > 0) {
      message +=
          "; that includes %d closed, which count unless allowClosedSubstreamRecreation is set"
              .formatted(closed);
    }
    return new TooManySubstreamsOpenException(message);
  }

  private final class Logic<O> extends SplittingLogic<T, O> {
    private final Map<Object, Group> open = new LinkedHashMap<>();
    private final Set<Object> closed = new HashSet<>();
    private final Duration timeout;
    private @Nullable Object waitingKey;

    /** How many open substreams have asked for an element. */
    private int asking;

    Logic(FlowShape<T, O> shape, Attributes attributes, Node each, Joiner.Factory<O> joining) {
      super(shape, attributes, each, joining);
      timeout =
          attributes.getAttribute(SubscriptionTimeout.class, SubscriptionTimeout.DEFAULT).timeout();
    }

    @Override
    public void onPush() {
      T element = grab(in);
      try {
        waitingKey = Arguments.notNull(keyOf.apply(element), "A key of groupBy");
      } catch (Throwable failure) {
        supervise(failure, element);
        return;
      }
      waiting = element;
      advance();
    }

    @Override
    void advance() {
      if (waiting != null) {
        route(waiting, Objects.requireNonNull(waitingKey));
      } else if (isClosed(in)) {
        open.values().forEach(group -> group.outlet.complete());
        open.clear();
        completeIfNothingRuns();
      } else {
        pullUnlessPulled();
      }
    }

    private void route(T element, Object key) {
      Group group = open.get(key);
      if (group == null && !closed.contains(key)) {
        admit(key);
      } else if (group == null) {
        discardWaiting();
        advance();
      } else if (group.asks) {
        group.setAsks(false);
        group.fed = true;
        waiting = null;
        group.outlet.push(element);
        advance();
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
      } else if (joiner.hasRoom()) {
        cancelTimer(NEW_KEY_WAITS);
        open.put(key, new Group(key));
      } else if (asking > 0 && asking == joiner.running()) {
        limitTheWait(); // Every running substream waits for input that is stuck behind this key.
      } else {
        cancelTimer(NEW_KEY_WAITS); // Plain backpressure, which may last.
      }
    }

    private boolean isAtLimit() {
      return open.size() + closed.size() >= maxSubstreams;
    }

    private void limitTheWait() {
      if (!isTimerActive(NEW_KEY_WAITS)) {
        scheduleOnce(NEW_KEY_WAITS, timeout);
      }
    }

    @Override
    public void onTimer(Object timerKey) {
      if (isAtLimit()) {
        refuseKey();
        return;
      }
      failStage(
          new SubscriptionTimeoutException(
              ("A new substream of groupBy was not run within the SubscriptionTimeout of %s: the"
                      + " merge's parallelism of %d is taken by substreams that wait for more"
                      + " input. Merge with a parallelism of at least the number of keys")
                  .formatted(timeout, joiner.running())));
    }

    /** The timer only fails the stage, so a wait for it is a deadlock all the same. */
    @Override
    public void report(StageReport report) {
      boolean noRoom = waiting != null && isTimerActive(NEW_KEY_WAITS) && !isAtLimit();
      report.note(
          noRoom
              ? "a new key finds no room beside " + open.size() + " merged substreams"
              : open.size() + " substreams");
    }

    private void refuseKey() {
      T element = Objects.requireNonNull(waiting);
      waiting = null;
      cancelTimer(NEW_KEY_WAITS);
      supervise(tooManyKeys(closed.size()), element);
    }

    private final class Group implements OutHandler {
      private final Object key;
      final SubSourceOutlet<T> outlet;
      boolean asks;
      boolean fed;

      Group(Object key) {
        this.key = key;
        this.outlet = openSubstream(this);
      }

      void setAsks(boolean value) {
        if (asks != value) {
          asks = value;
          asking += value ? 1 : -1;
        }
      }

      @Override
      public void onPull() {
        setAsks(true);
        advance();
      }

      @Override
      public void onDownstreamFinish(Throwable cause) {
        setAsks(false);
        open.remove(key);
        if (!recreate) {
          closed.add(key);
        } else if (!fed) {
          discardWaiting(); // It was opened for this element; so would the next be, without end.
        }
        advance();
      }
    }
  }
}

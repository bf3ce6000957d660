package dev.weir.internal.operators.time;

import dev.weir.Pair;
import dev.weir.function.Creator;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.function.Predicate;
import dev.weir.graph.Attributes;
import dev.weir.internal.engine.StageLeaf;
import dev.weir.internal.operators.FlowStage;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Durations;
import dev.weir.stage.GraphStageLogic;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Gathers elements into an aggregate until the user's function, or a timed check, closes it. */
public final class AggregateWithBoundary<I, A, O> extends FlowStage<I, O>
    implements StageLeaf.TakesFunction {
  private final Creator<? extends A> allocate;
  private final Function2<? super A, ? super I, Pair<A, Boolean>> aggregate;
  private final Function<? super A, ? extends O> harvest;
  private final @Nullable Predicate<A> isReady;
  private final long period;

  public AggregateWithBoundary(
      Creator<? extends A> allocate,
      Function2<? super A, ? super I, Pair<A, Boolean>> aggregate,
      Function<? super A, ? extends O> harvest,
      @Nullable Pair<Predicate<A>, Duration> emitOnTimer) {
    super("aggregateWithBoundary");
    this.allocate = allocate;
    this.aggregate = aggregate;
    this.harvest = harvest;
    if (emitOnTimer == null) {
      isReady = null;
      period = 0;
    } else {
      isReady = Arguments.notNull(emitOnTimer.first(), "The predicate of emitOnTimer");
      Arguments.positive(emitOnTimer.second(), "The interval of emitOnTimer");
      period = Durations.nanos(emitOnTimer.second());
    }
  }

  @Override
  public Object function() {
    return aggregate;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic(attributes);
  }

  private final class Logic extends DeadlineLogic<I, O> {
    private @Nullable A current;
    private boolean closed;
    private long started;

    Logic(Attributes attributes) {
      super(AggregateWithBoundary.this, attributes);
    }

    @Override
    public void preStart() {
      started = now();
    }

    @Override
    public void onPush() {
      I element = grab(in);
      try {
        add(element);
      } catch (Throwable failure) {
        supervise(failure, element);
      }
      advance();
    }

    private void add(I element) throws Exception {
      A before = current;
      Pair<A, Boolean> after =
          notNull(aggregate.apply(before == null ? notNull(allocate.create()) : before, element));
      boolean boundary = notNull(after.second());
      current = notNull(after.first());
      closed = boundary;
      if (before == null && isReady != null) {
        setDeadline(nextPeriod(started, period));
      }
    }

    @Override
    void onDeadline() {
      if (current == null || closed || isReady == null) {
        return;
      }
      setDeadline(nextPeriod(started, period));
      try {
        closed = isReady.test(current);
      } catch (Throwable failure) {
        supervise(failure, null);
      }
      advance();
    }

    @Override
    public void onPull() {
      advance();
    }

    @Override
    public void onUpstreamFinish() {
      advance();
    }

    private void advance() {
      if (current != null && (closed || isClosed(in)) && isAvailable(out)) {
        pushHarvest(current);
      }
      if (current == null && isClosed(in)) {
        completeStage();
      } else if (isAvailable(out)) {
        pullIfIdle();
      }
    }

    private void pushHarvest(A full) {
      current = null;
      try {
        push(out, notNull(harvest.apply(full)));
      } catch (Throwable failure) {
        supervise(failure, full);
      }
    }

    @Override
    protected void onRestart() {
      if (current != null) {
        discard(current);
        current = null;
      }
    }

    @Override
    void onStop() {
      onRestart();
    }
  }
}

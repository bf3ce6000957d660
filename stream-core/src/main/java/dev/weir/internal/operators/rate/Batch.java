package dev.weir.internal.operators.rate;

import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.graph.Attributes;
import dev.weir.internal.engine.StageLeaf;
import dev.weir.internal.operators.FlowLogic;
import dev.weir.internal.operators.FlowStage;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Costs;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.StageReport;
import org.jspecify.annotations.Nullable;

/** Combines the elements that arrive while downstream is busy, up to a total cost. */
public final class Batch<I, O> extends FlowStage<I, O> implements StageLeaf.TakesFunction {
  private final long max;
  private final Function<? super I, Long> costFunction;
  private final Function<? super I, ? extends O> seed;
  private final Function2<? super O, ? super I, ? extends O> aggregate;

  public Batch(
      String operator,
      long max,
      Function<? super I, Long> costFunction,
      Function<? super I, ? extends O> seed,
      Function2<? super O, ? super I, ? extends O> aggregate) {
    super(operator);
    Arguments.positive(max, "max");
    this.max = max;
    this.costFunction = Arguments.notNull(costFunction, "costFunction");
    this.seed = Arguments.notNull(seed, "seed");
    this.aggregate = Arguments.notNull(aggregate, "aggregate");
  }

  @Override
  public Object function() {
    return aggregate;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic(attributes);
  }

  private final class Logic extends FlowLogic<I, O> {
    private @Nullable O batch;
    private long room;

    /** An element that did not fit, and starts the next batch. */
    private @Nullable I surplus;

    private long surplusCost;

    Logic(Attributes attributes) {
      super(Batch.this, attributes);
    }

    @Override
    public void report(StageReport report) {
      report.buffer(batch == null ? 0 : max - room, max);
    }

    @Override
    public void preStart() {
      pull(in);
    }

    @Override
    public void onPush() {
      I element = grab(in);
      try {
        add(element, Costs.checked(costFunction.apply(element)));
      } catch (Throwable failure) {
        supervise(failure, element);
      }
      advance();
    }

    private void add(I element, long cost) throws Exception {
      if (batch == null) {
        batch = notNull(seed.apply(element));
        room = max - cost;
      } else if (cost <= room) {
        batch = notNull(aggregate.apply(batch, element));
        room -= cost;
      } else {
        surplus = element;
        surplusCost = cost;
      }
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
      if (batch != null && isAvailable(out)) {
        push(out, batch);
        batch = null;
        addSurplus();
      }
      if (batch == null && isClosed(in)) {
        completeStage();
      } else if (surplus == null) {
        pullIfIdle();
      }
    }

    private void addSurplus() {
      I element = surplus;
      if (element != null) {
        surplus = null;
        try {
          add(element, surplusCost);
        } catch (Throwable failure) {
          supervise(failure, element);
        }
      }
    }

    @Override
    protected void onRestart() {
      if (batch != null) {
        discard(batch);
        batch = null;
      }
    }

    @Override
    public void postStop() {
      onRestart();
      if (surplus != null) {
        discard(surplus);
      }
    }
  }
}

package dev.weir.internal.operators.source;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.internal.operators.SourceStage;
import dev.weir.runtime.Cancellable;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.OutHandler;
import dev.weir.stage.TimerGraphStageLogic;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;

/** Emits an element whenever a timer fires and there is demand. */
public final class Tick<T> extends SourceStage<T, Cancellable> {
  private final Duration initialDelay;
  private final Duration interval;
  private final T element;

  public Tick(Duration initialDelay, Duration interval, T element) {
    super("tick");
    this.initialDelay = initialDelay;
    this.interval = interval;
    this.element = element;
  }

  @Override
  public Pair<GraphStageLogic, Cancellable> createLogicAndMaterializedValue(Attributes attributes) {
    Logic logic = new Logic();
    return Pair.create(logic, new Switch(logic.cancelled, logic.stop));
  }

  private record Switch(AtomicBoolean cancelled, AsyncCallback<Boolean> stop)
      implements Cancellable {
    @Override
    public boolean cancel() {
      boolean first = cancelled.compareAndSet(false, true);
      if (first) {
        stop.invoke(true);
      }
      return first;
    }

    @Override
    public boolean isCancelled() {
      return cancelled.get();
    }
  }

  private final class Logic extends TimerGraphStageLogic implements OutHandler {
    final AtomicBoolean cancelled = new AtomicBoolean();
    final AsyncCallback<Boolean> stop = createAsyncCallback(ignored -> completeStage());

    Logic() {
      super(shape());
      setHandler(out, this);
    }

    @Override
    public void preStart() {
      scheduleWithFixedDelay("tick", initialDelay, interval);
    }

    @Override
    public void onTimer(Object timerKey) {
      if (isAvailable(out) && !cancelled.get()) {
        push(out, element);
      }
    }

    @Override
    public void onPull() {}

    @Override
    public void postStop() {
      cancelled.set(true);
    }
  }
}

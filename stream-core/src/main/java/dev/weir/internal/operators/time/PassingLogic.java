package dev.weir.internal.operators.time;

import dev.weir.graph.Attributes;
import dev.weir.internal.operators.FlowStage;
import dev.weir.internal.util.Durations;
import java.time.Duration;

/** Passes demand up and elements down, and starts with its deadline one period ahead. */
abstract class PassingLogic<T> extends DeadlineLogic<T, T> {
  private final long period;

  PassingLogic(FlowStage<T, T> operator, Attributes attributes, Duration period) {
    super(operator, attributes);
    this.period = Durations.nanos(period);
  }

  final void renewDeadline() {
    setDeadline(now() + period);
  }

  @Override
  public void preStart() {
    renewDeadline();
  }

  @Override
  public void onPush() {
    push(out, grab(in));
  }

  @Override
  public void onPull() {
    pull(in);
  }
}

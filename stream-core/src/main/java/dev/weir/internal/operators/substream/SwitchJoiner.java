package dev.weir.internal.operators.substream;

import dev.weir.internal.blueprint.Node;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Emits from the latest source, one element ahead of demand, and cancels the one before it. */
final class SwitchJoiner<T> extends Joiner<T> implements InHandler {
  private GraphStageLogic.@Nullable SubSinkInlet<T> latest;
  private @Nullable T held;

  SwitchJoiner(JoiningLogic<?, T> logic) {
    super(logic);
  }

  @Override
  boolean startsEagerly() {
    return true;
  }

  @Override
  boolean hasRoom() {
    return true;
  }

  @Override
  void start(Node source) {
    if (latest != null) {
      latest.cancel(); // From here on it sends no signal, so one handler serves all sources.
    }
    discardHeld();
    latest = Nested.inletFrom(logic, source, this);
    latest.pull();
  }

  @Override
  int running() {
    return held != null || (latest != null && !latest.isClosed()) ? 1 : 0;
  }

  @Override
  void onPull() {
    if (held != null && latest != null) {
      logic.push(out, held);
      held = null;
      if (!latest.isClosed()) {
        latest.pull();
      }
    }
  }

  @Override
  public void onPush() {
    held = Objects.requireNonNull(latest).grab();
    if (logic.isAvailable(out)) {
      onPull();
    }
  }

  @Override
  public void onUpstreamFinish() {
    logic.advance();
  }

  @Override
  void discardHeld() {
    if (held != null) {
      logic.discard(held);
      held = null;
    }
  }
}

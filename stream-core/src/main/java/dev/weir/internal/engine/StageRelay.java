package dev.weir.internal.engine;

import org.jspecify.annotations.Nullable;

/** The relay of a logic with at most one inlet and one outlet. */
@SuppressWarnings("NullAway") // Which ports there are decides which method serves them.
final class StageRelay extends Relay {
  private final LogicStage stage;
  private final @Nullable Input<?> input;
  private final @Nullable Output<?> output;

  // These two only choose the copy, so that each calls the handlers of one class.
  @SuppressWarnings("UnusedVariable")
  private final Class<?> inHandlerClass;

  @SuppressWarnings("UnusedVariable")
  private final Class<?> outHandlerClass;

  private @Nullable Relay next;

  private StageRelay(
      LogicStage stage,
      @Nullable Input<?> input,
      @Nullable Output<?> output,
      Class<?> inHandlerClass,
      Class<?> outHandlerClass) {
    this.stage = stage;
    this.input = input;
    this.output = output;
    this.inHandlerClass = inHandlerClass;
    this.outHandlerClass = outHandlerClass;
  }

  static Relay of(LogicStage stage, @Nullable Input<?> input, @Nullable Output<?> output) {
    return new StageRelay(
        stage,
        input,
        output,
        input == null ? Void.class : input.getHandler().getClass(),
        output == null ? Void.class : output.getHandler().getClass());
  }

  @Override
  void link(Copyable following) {
    next = (Relay) following;
  }

  @Override
  void attach() {
    depth = next == null ? 1 : next.depth + 1;
    if (input != null) {
      input.relay = this;
    }
  }

  /** Without an inlet, serves a pull of the outlet instead. */
  @Override
  boolean servePush() {
    if (input == null || next == null) {
      return input == null ? serveSource() : serveLast();
    }
    try {
      input.beginRelay(0);
      output.beginRelay();
      input.handler.onPush();
      // The usual single round stays out of the loop, whose body the JIT would unroll.
      if (output.byDetour().takeOverPush() && passTo(next) && mayPull()) {
        output.beginRelayedPull();
        output.handler.onPull();
        if (output.byDetour().endRelayIfAvailable()) {
          return input.byDetour().isPulledAgain() || end();
        }
        if (output.takeOverPush()) {
          forwardRest();
        }
      }
    } catch (Throwable failure) {
      stage.handlerFailed(failure);
    }
    output.endRelay();
    return input.byDetour().isPulledAgain() || end();
  }

  /** If the logic has an outlet, that queues its pushes as ever. */
  private boolean serveLast() {
    try {
      input.beginRelay(Port.IN_RELAY);
      input.handler.onPush();
    } catch (Throwable failure) {
      stage.handlerFailed(failure);
    }
    return end();
  }

  private boolean serveSource() {
    try {
      output.beginRelayedPull();
      output.handler.onPull();
      if (next != null && output.byDetour().takeOverPush()) {
        forwardRest();
      }
    } catch (Throwable failure) {
      stage.handlerFailed(failure);
    }
    output.endRelay();
    stage.stopIfDone();
    return false;
  }

  /** Serves a push that has been taken over, and those that its pull leads to. */
  private void forwardRest() throws Exception {
    while (passTo(next) && mayPull()) {
      if (--output.island.fuel <= 0) {
        output.island.enqueue(output);
        return;
      }
      output.beginRelayedPull();
      output.handler.onPull();
      if (!output.byDetour().takeOverPush()) {
        return;
      }
    }
  }

  /** Whether the pull from downstream overtakes no other signal. If it would, it is queued. */
  private boolean mayPull() {
    if (output.island.isQuiet()) {
      return true;
    }
    output.island.enqueue(output);
    return false;
  }

  private boolean end() {
    boolean pulled = input.byDetour().endRelay();
    stage.stopIfDone();
    return pulled;
  }
}

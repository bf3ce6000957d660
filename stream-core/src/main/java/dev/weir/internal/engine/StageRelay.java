package dev.weir.internal.engine;

import org.jspecify.annotations.Nullable;

/** The relay of a logic with at most one inlet and one outlet. */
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

  /** Without an inlet, serves a pull of the outlet instead. */
  @Override
  boolean servePush() {
    Input<?> in = input;
    Output<?> out = output;
    Relay following = next;
    if (out != null) {
      out.captured = following != null;
    }
    if (in != null) {
      in.captured = true;
      onPush(in);
    } else if (out != null) {
      onPull(out);
    }
    if (out != null && following != null) {
      // The usual single round stays out of the loop, whose body the JIT would unroll with the
      // whole rest of the line inlined.
      if (in != null && out.due && forward(out, following)) {
        onPull(out);
      }
      if (out.due) {
        forwardRest(out, following);
      }
      out.captured = false;
    }
    boolean pulled = in != null && in.due;
    if (in != null) {
      in.captured = false;
      in.due = false;
    }
    if (stage.holds == 0) {
      stage.stop();
    }
    return pulled;
  }

  private void forwardRest(Output<?> out, Relay following) {
    while (out.due && forward(out, following)) {
      if (--out.island.fuel <= 0) {
        out.island.enqueue(out);
        return;
      }
      onPull(out);
    }
  }

  /** Passes a push on. True if the answer is a pull that may be served at once. */
  private static boolean forward(Output<?> out, Relay following) {
    Island island = out.island;
    out.due = false;
    if (!island.isQuiet() || !out.peer.takesRelayedPush()) {
      island.enqueue(out.peer);
      return false;
    }
    if (!following.servePush()) {
      return false;
    }
    if (!island.isQuiet()) {
      island.enqueue(out);
      return false;
    }
    return true;
  }

  private void onPush(Input<?> in) {
    stage.inRelayedHandler = true;
    try {
      in.takePush().onPush();
    } catch (Throwable failure) {
      stage.handlerFailed(failure);
    }
    stage.inRelayedHandler = false;
  }

  private void onPull(Output<?> out) {
    stage.inRelayedHandler = true;
    try {
      out.takePull().onPull();
    } catch (Throwable failure) {
      stage.handlerFailed(failure);
    }
    stage.inRelayedHandler = false;
  }
}

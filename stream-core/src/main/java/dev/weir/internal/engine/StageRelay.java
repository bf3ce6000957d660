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

  @Override
  void capturePorts() {
    stage.ticket = stage.island.nextTicket();
    if (input != null) {
      input.ticket = stage.ticket;
    }
    if (output != null && next != null) {
      output.ticket = stage.ticket;
    }
  }

  /**
   * Without an inlet, serves a pull of the outlet instead. The JIT inlines the rest of the line
   * here, so nothing but {@code this} is kept across that call, and no frame comes between.
   */
  @Override
  boolean servePush() {
    if (input == null || output == null || next == null) {
      return serveEnd();
    }
    // The usual single round stays out of the loop, whose body the JIT would unroll.
    if (onPush(input, output)
        && mayServe(output.peer)
        && next.servePush()
        && mayServe(output)
        && onPull(output)) {
      forwardRest(output, next);
    }
    return afterHandlers(input);
  }

  private boolean serveEnd() {
    if (input != null) {
      callOnPush(input);
      return afterHandlers(input);
    }
    if (output != null && onPull(output) && next != null) {
      forwardRest(output, next);
    }
    stage.stopIfDone();
    return false;
  }

  private void forwardRest(Output<?> out, Relay following) {
    while (mayServe(out.peer) && following.servePush() && mayServe(out)) {
      if (--out.island.fuel <= 0) {
        out.island.enqueue(out);
        return;
      }
      if (!onPull(out)) {
        return;
      }
    }
  }

  /** Whether the signal for {@code port} overtakes no other. If it would, it is queued. */
  private static boolean mayServe(Port port) {
    if (port.island.isQuiet()) {
      return true;
    }
    port.island.enqueue(port);
    return false;
  }

  /** True if the stage pushed. While there is demand the receiver has no element. */
  private boolean onPush(Input<?> in, Output<?> out) {
    boolean hadDemand = out.isAvailable();
    callOnPush(in);
    return hadDemand && out.peer.byDetour().element != null;
  }

  private void callOnPush(Input<?> in) {
    in.island.relayed = in.ticket;
    try {
      in.takePush().onPush();
    } catch (Throwable failure) {
      stage.handlerFailed(failure);
    }
  }

  /** True if the stage pushed. */
  private boolean onPull(Output<?> out) {
    out.island.relayed = stage.ticket; // An outlet that leads to a junction has none.
    try {
      out.takePull().onPull();
    } catch (Throwable failure) {
      stage.handlerFailed(failure);
    }
    return out.peer.element != null;
  }

  private boolean afterHandlers(Input<?> in) {
    boolean pulled = in.byDetour().hasBeenPulled();
    stage.stopIfDone();
    return pulled;
  }
}

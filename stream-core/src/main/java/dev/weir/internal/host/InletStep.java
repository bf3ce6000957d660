package dev.weir.internal.host;

import org.jspecify.annotations.Nullable;

/**
 * Calls a logic's {@code onPush}, and passes on what that pushed once it has returned; so a logic
 * is never re-entered.
 */
final class InletStep<T> extends AtInlet<T> {
  @SuppressWarnings("UnusedVariable") // Only chooses the copy, so that each calls one class.
  private final Class<?> handlerClass;

  private final LogicStage stage;
  private final @Nullable OutPort<Object> onlyOutlet;

  InletStep(
      InPort<T> port,
      Class<?> handlerClass,
      LogicStage stage,
      @Nullable OutPort<Object> onlyOutlet) {
    super(port);
    this.stage = stage;
    this.onlyOutlet = onlyOutlet;
    this.handlerClass = handlerClass;
  }

  /** The usual round of {@link InPort#deliver}, written out so that each copy has its own calls. */
  @Override
  public boolean accept(T element) {
    InPort<T> in = port;
    if (in.handler instanceof Passage<?> passage) {
      return passThrough(passage, element);
    }
    OutPort<Object> out = onlyOutlet;
    if (in.state != InPort.PULLED || out == null) {
      return in.deliver(element);
    }
    in.element = element;
    in.state = InPort.ARRIVED | InPort.DELIVERING;
    island.activeHost = stage.number;
    try {
      in.handler.onPush();
    } catch (Throwable failure) {
      stage.handlerFailed(failure);
    }
    int room = island.stackRoom;
    int left = out.state == OutPort.PUSHED ? room - out.step.weightOfChain() : -1;
    if (left >= 0 && stage.firstPushed == null) {
      island.stackRoom = left;
      boolean wantsMore = out.step.downstream().accept(out.take());
      island.stackRoom = room;
      if (wantsMore && out.state == 0) {
        out.state = OutPort.AVAILABLE;
        island.activeHost = stage.number;
        try {
          out.handler.onPull();
        } catch (Throwable failure) {
          stage.handlerFailed(failure);
        }
      }
    }
    if (out.state == OutPort.AVAILABLE
        && in.state == (InPort.DELIVERING | InPort.PULLED)
        && stage.firstPushed == null) {
      in.state = InPort.PULLED;
      return true;
    }
    stage.afterHandler();
    return in.endDelivery();
  }

  /** Leaves the ports in the states that the handlers of {@code passage} would. */
  private boolean passThrough(Passage<?> passage, T element) {
    InPort<T> in = port;
    @SuppressWarnings("unchecked") // A passage's outlet takes what its inlet gives.
    OutPort<T> out = (OutPort<T>) passage.to;
    int room = island.stackRoom;
    int left = out.state == OutPort.AVAILABLE ? room - out.step.weightOfChain() : -1;
    if (left < 0 || in.state != InPort.PULLED) {
      return in.deliver(element);
    }
    in.state = InPort.DELIVERING;
    out.state = 0;
    island.stackRoom = left;
    boolean wantsMore = out.step.downstream().accept(element);
    island.stackRoom = room;
    if (wantsMore && out.state == 0 && in.state == InPort.DELIVERING) {
      out.state = OutPort.AVAILABLE;
      in.state = InPort.PULLED;
      return true;
    }
    if (wantsMore) {
      out.hearPull();
    }
    stage.afterHandler();
    return in.endDelivery();
  }
}

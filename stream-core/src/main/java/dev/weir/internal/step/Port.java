package dev.weir.internal.step;

import org.jspecify.annotations.Nullable;

/** A {@link Junction}'s side of a connection to another chain. */
public abstract class Port {
  /** The index of a port that leads to an inner stream. */
  public static final int INNER = -1;

  /** Its position among the inlets or outlets of the blueprint. */
  public final int index;

  Junction<?, ?, ?> owner;
  @Nullable Port older;
  @Nullable Port newer;
  private boolean attached;

  Port(Junction<?, ?, ?> owner, int index) {
    this.owner = owner;
    this.index = index;
  }

  public final Junction<?, ?, ?> owner() {
    return owner;
  }

  /** Makes it one of its owner's ports. */
  public final void attach() {
    attached = true;
    older = owner.lastPort;
    if (older != null) {
      older.newer = this;
    }
    owner.lastPort = this;
  }

  /** Lets the owner forget the port of an inner stream that is over. */
  final void detachIfInner() {
    if (attached && index == INNER) {
      attached = false;
      if (older != null) {
        older.newer = newer;
      }
      if (newer == null) {
        owner.lastPort = older;
      } else {
        newer.older = older;
      }
      older = null;
      newer = null;
    }
  }

  /** A step to stand for this port, for a materialization to connect. */
  public final Step<?, ?> newStep() {
    PortStep<?, ?> step = this instanceof Input ? new InputStep<>() : new OutputStep<>();
    step.serve(this);
    return step;
  }
}

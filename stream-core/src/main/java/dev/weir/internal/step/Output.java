package dev.weir.internal.step;

import org.jspecify.annotations.Nullable;

/** Where a chain begins at a {@link Junction}. The owner pushes through its {@link #exit}. */
@SuppressWarnings("NullAway.Init") // The exit comes when the graph has been materialized.
public class Output<T> extends Port {
  public Exit<T> exit;

  boolean wanted;
  boolean closed;

  /** An element that was pushed when its chain could not be called, and the ending behind it. */
  @Nullable T parked;

  @Nullable Throwable failure;

  public Output(Junction<?, ?, ?> owner, int index) {
    super(owner, index);
  }

  /** The first step of the output's chain. */
  public abstract static class Exit<T> extends PortStep<Void, T> {
    /** There must be demand. Returns whether there still is; if not, the owner will hear of it. */
    public abstract boolean push(T element);
  }

  public final boolean isWanted() {
    return wanted;
  }

  public final boolean isClosed() {
    return closed;
  }

  /**
   * After a no: whether the chain has come to want an element since, though it has yet to be
   * served. If so, the owner will not hear of that demand.
   */
  public final boolean isWantedAgain() {
    wanted = parked == null && !closed && exit.chain.onlyWantsElement();
    return wanted;
  }

  /** Completes for null, and else fails. What has been pushed arrives first. */
  public final void end(@Nullable Throwable cause) {
    if (closed) {
      return;
    }
    closed = true;
    wanted = false;
    failure = cause;
    detachIfInner();
    if (parked == null && exit != null) {
      exit.end(cause);
    }
  }

  /** Returns false, for a push. The chain will look for demand when it has had the element. */
  final boolean park(T element, Chain chain) {
    parked = element;
    wanted = false;
    chain.park(this::unpark);
    return false;
  }

  /** Passes on the parked element, if there is one. Returns whether demand is left. */
  final boolean unpark() {
    T element = parked;
    if (element == null) {
      return true;
    }
    parked = null;
    boolean wantsMore = exit.next.accept(element);
    if (closed) {
      exit.end(failure);
    }
    return wantsMore;
  }
}

package dev.weir.internal.step;

import dev.weir.graph.Attributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where a chain ends in a {@link Junction}. It holds one element at most. */
@SuppressWarnings("NullAway.Init") // The entry comes when the graph has been materialized.
public final class Input<T> extends Port {
  static final byte IDLE = 0;
  static final byte REQUESTED = 1;

  /** The chain's call with an element is on the stack. */
  static final byte DELIVERING = 2;

  /** And what that call returns will be the next request. */
  static final byte REQUESTED_AGAIN = 3;

  static final byte CLOSED = 4;

  /** Its owner is waiting in {@link Entry#poll}. */
  static final byte POLLED = 5;

  /** The last step of the input's chain. */
  public abstract static class Entry<T> extends PortStep<T, Void> {
    /** As {@link Input#requestNow}, by a call that the JIT can inline into a copy. */
    public abstract void requestNow();

    /**
     * Takes the element that the input holds, or else one that a source gives within this call,
     * without a call to the owner. If there is none, the input has been asked.
     */
    public abstract @Nullable T poll();
  }

  public Entry<T> entry;

  /** Whether an element goes straight on to the owner's next step, if that wants one. */
  public boolean passes;

  /**
   * Whether the owner would ask other inputs in vain, unless it hears of this one's end at once.
   */
  public boolean endIsUrgent;

  /** For the owner, to keep inputs in a queue. */
  public @Nullable Input<T> nextInQueue;

  public boolean queued;

  byte state;
  @Nullable T element;

  /** Of the stage before it, whose discard hook comes after the owner's. */
  Attributes senderAttributes = Attributes.none();

  public Input(Junction<?, ?, T> owner, int index) {
    super(owner, index);
  }

  /** Asks for an element, unless it holds one, has asked already or is closed. */
  public void request() {
    if (state == DELIVERING && element == null) {
      state = REQUESTED_AGAIN;
    } else {
      requestLater();
    }
  }

  /** As {@link #request}, but behind all that waits, even if an element is just being delivered. */
  public void requestLater() {
    if ((state == IDLE || state == DELIVERING) && element == null) {
      state = REQUESTED;
      entry.chain.resume();
    }
  }

  /** As {@link #request}, and runs the chain within this call if that can be done. */
  public void requestNow() {
    entry.requestNow();
  }

  /** The owner's next input, if it has only inputs. */
  @SuppressWarnings("unchecked") // All give the same type.
  public @Nullable Input<T> following() {
    return (Input<T>) newer;
  }

  public boolean hasElement() {
    return element != null;
  }

  /** The element that it holds, which stays. */
  public @Nullable T peek() {
    return element;
  }

  public T take() {
    T taken = Objects.requireNonNull(element);
    element = null;
    if (state == CLOSED) {
      detachIfInner();
    }
    return taken;
  }

  public boolean isClosed() {
    return state == CLOSED;
  }

  public boolean isExhausted() {
    return state == CLOSED && element == null;
  }

  /** Cancels upstream, and keeps the element that it holds. The owner hears no more of it. */
  public void close(Throwable cause) {
    if (state != CLOSED) {
      state = CLOSED;
      if (entry != null) {
        entry.end(cause);
      }
    }
  }

  /** As {@link #close}, and discards that element. */
  public void cancel(Throwable cause) {
    close(cause);
    detachIfInner();
    if (element != null) {
      discard(take());
    }
  }

  void discard(T lost) {
    owner.attributes.discard(lost, senderAttributes);
  }

  /** Returns what the call that delivered an element is to. */
  boolean endDelivery() {
    if (state == REQUESTED_AGAIN) {
      state = REQUESTED;
      return true;
    }
    if (state == DELIVERING) {
      state = IDLE;
    }
    return false;
  }

  @SuppressWarnings("unchecked") // The constructor has checked it, and a copy has the same types.
  Junction<?, ?, T> typedOwner() {
    return (Junction<?, ?, T>) owner;
  }

  /** The chain has stopped. */
  void onEnd(@Nullable Throwable cause) {
    if (state == CLOSED) {
      return;
    }
    if (cause != null && element != null && owner.chain.isScheduled()) {
      // The element may be wanted, and only wait for the queue. A failure must not overtake it.
      owner.island.afterEndings(() -> tellOwner(cause));
    } else {
      tellOwner(cause);
    }
  }

  private void tellOwner(@Nullable Throwable cause) {
    boolean cancelled = state == CLOSED;
    state = CLOSED;
    if (element == null) {
      detachIfInner();
    }
    Junction<?, ?, T> junction = typedOwner();

    if (cancelled || !junction.listens()) {
      if (cause != null && cause != junction.endCause && !junction.island.isAborting()) {
        junction.reportFailure(cause);
      }
      return;
    }
    if (junction.island.stackRoom < junction.chain.weight) {
      junction.postponeDemand();
    }
    if (cause == null) {
      junction.onFinish(this);
    } else {
      junction.onFailure(this, cause);
    }
  }
}

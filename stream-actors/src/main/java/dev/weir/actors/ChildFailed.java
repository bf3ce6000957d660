package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Signal;
import dev.weir.runtime.Terminated;

/**
 * Tells a parent that a child that it watches has stopped because of a failure.
 *
 * <p>A {@link ReceiveBuilder}'s cases for this signal and for {@link Terminated} both fit such an
 * end, and the first decides. Any other behaviour gets {@code Terminated}, and this signal only if
 * it leaves that unhandled.
 */
public record ChildFailed(ActorRef<?> ref, Throwable cause) implements Signal {
  /** Refuses a null ref or cause. */
  public ChildFailed {
    Check.notNull(ref, "ref");
    Check.notNull(cause, "cause");
  }

  /** The child that has stopped. */
  public ActorRef<?> getRef() {
    return ref;
  }

  /** What the child failed with. */
  public Throwable getCause() {
    return cause;
  }
}

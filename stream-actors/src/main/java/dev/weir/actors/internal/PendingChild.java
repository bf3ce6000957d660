package dev.weir.actors.internal;

import dev.weir.actors.Behavior;
import dev.weir.actors.Props;
import dev.weir.runtime.ActorRef;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** An actor that waits to be launched. */
public record PendingChild<T>(
    ActorRef<T> ref,
    Behavior<T> behavior,
    boolean anonymous,
    Props props,
    Runnable launch,
    BooleanSupplier launched,
    Messages messages) {
  /** What it has been sent. Once it is launched, that is its own. */
  public interface Messages {
    /** The first message, or null. */
    @Nullable Object first(boolean take);
  }
}

package dev.weir.actors.internal;

import dev.weir.Done;
import dev.weir.actors.Behavior;
import dev.weir.runtime.ActorRef;
import dev.weir.stage.DelegatingMaterializer;
import dev.weir.stage.Materializer;
import java.util.concurrent.CompletionStage;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * The test kit's environment, where a child starts only when its task is run.
 *
 * @param onSpawn is given each child, inside its parent
 */
public record StepwiseEnvironment(
    Materializer delegate, Consumer<StepwiseEnvironment.Child<?>> onSpawn)
    implements DelegatingMaterializer {
  /** An actor that waits to be launched. */
  public record Child<T>(
      ActorRef<T> ref, Behavior<T> behavior, Runnable launch, BooleanSupplier launched) {}

  @Override
  public void shutdown() {
    delegate.shutdown();
  }

  @Override
  public boolean isShutdown() {
    return delegate.isShutdown();
  }

  @Override
  public CompletionStage<Done> whenTerminated() {
    return delegate.whenTerminated();
  }
}

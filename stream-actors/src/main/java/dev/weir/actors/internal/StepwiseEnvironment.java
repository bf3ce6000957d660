package dev.weir.actors.internal;

import dev.weir.Done;
import dev.weir.stage.DelegatingMaterializer;
import dev.weir.stage.Materializer;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;

/**
 * The test kit's environment, where a child starts only when its task is run.
 *
 * @param launcher is given each task, inside the parent
 */
public record StepwiseEnvironment(Materializer delegate, Consumer<Runnable> launcher)
    implements DelegatingMaterializer {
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

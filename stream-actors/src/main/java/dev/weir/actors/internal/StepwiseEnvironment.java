package dev.weir.actors.internal;

import dev.weir.Done;
import dev.weir.stage.DelegatingMaterializer;
import dev.weir.stage.Materializer;
import java.util.concurrent.CompletionStage;

/** The test kit's environment, where actors are observed and a child waits for its task. */
public record StepwiseEnvironment(Materializer delegate, ActorObserver observer)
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

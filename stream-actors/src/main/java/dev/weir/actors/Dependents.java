package dev.weir.actors;

import dev.weir.stage.DelegatingMaterializer;
import dev.weir.stage.Materializer;
import org.jspecify.annotations.Nullable;

/** What an actor must stop, and wait for, before it ends: its children and its materializer. */
final class Dependents {
  final Children children;
  private final ActorCell<?> cell;
  private @Nullable Materializer materializer;
  private boolean stopping;

  Dependents(ActorCell<?> cell) {
    this.cell = cell;
    this.children = new Children(cell.system, cell.self.path(), cell.dispatcher, this::onStopped);
  }

  private void onStopped(ActorCell<?> child) {
    cell.post(() -> children.remove(child));
  }

  Materializer materializer() {
    if (materializer == null) {
      materializer =
          DelegatingMaterializer.createDelegate(
              cell.system,
              cell.system.name() + "/" + String.join("/", cell.self.path().elements()));
      materializer.whenTerminated().thenRun(() -> cell.post(() -> materializer = null));
    }
    return materializer;
  }

  void stopAll() {
    stopping = true;
    children.all().forEach(ActorCell::requestStop);
    if (materializer != null) {
      materializer.shutdown();
    }
  }

  /** Whether something is left of what {@link #stopAll} was to stop. */
  boolean isStopping() {
    stopping &= !children.isEmpty() || materializer != null;
    return stopping;
  }
}

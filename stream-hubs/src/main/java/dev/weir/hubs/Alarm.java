package dev.weir.hubs;

import dev.weir.NotUsed;
import dev.weir.function.Effect;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStageLogic;
import org.jspecify.annotations.Nullable;

/**
 * Wakes a stage from any thread. Never run it under a lock: on some dispatchers the stage then runs
 * inside the call.
 */
final class Alarm implements Runnable {
  private volatile @Nullable AsyncCallback<NotUsed> callback;

  Alarm(GraphStageLogic logic, Effect onWake) {
    callback = logic.createAsyncCallback(ignored -> onWake.apply());
  }

  @Override
  public void run() {
    AsyncCallback<NotUsed> target = callback;
    if (target != null) {
      target.invoke(NotUsed.getInstance());
    }
  }

  /** Lets go of a stage that has stopped, so that a hub does not keep its stream in memory. */
  void disconnect() {
    callback = null;
  }
}

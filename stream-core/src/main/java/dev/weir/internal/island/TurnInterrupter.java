package dev.weir.internal.island;

import dev.weir.internal.util.Interruptible;
import dev.weir.internal.util.Log;
import dev.weir.runtime.Dispatcher;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The dispatcher of an island whose stages may block. It interrupts a turn that keeps the island
 * from hearing of its stream's end.
 *
 * <p>The end is first sent as mail. An island that reads it is not blocked, and is left to close
 * its resources in peace. Any other is interrupted, and only once: a second interrupt could hit the
 * clean-up that the first has brought about.
 */
@SuppressWarnings("NullAway.Init") // The island is set by the factory.
public final class TurnInterrupter implements Dispatcher, EndListener {
  private static final Duration PATIENCE = Duration.ofMillis(50);

  private final Dispatcher dispatcher;
  private Island island;
  private volatile Interruptible latestTurn = new Interruptible();

  // Guarded by this.
  private boolean told;
  private boolean heard;

  private TurnInterrupter(Dispatcher dispatcher) {
    this.dispatcher = dispatcher;
  }

  public static Island newIsland(Environment engine, Run run, Dispatcher dispatcher) {
    TurnInterrupter interrupter = new TurnInterrupter(dispatcher);
    interrupter.island = new Island(engine, run, interrupter, true);
    interrupter.island.endListener = interrupter;
    return interrupter.island;
  }

  @Override
  public void dispatch(Runnable turn) {
    dispatcher.dispatch(
        () -> {
          Interruptible work = new Interruptible();
          work.enter();
          latestTurn = work;
          try {
            turn.run();
          } finally {
            work.exit();
          }
        });
  }

  @Override
  public int throughput() {
    return dispatcher.throughput();
  }

  @Override
  public @Nullable Gate newGate() {
    return dispatcher.newGate();
  }

  /** The elements that came before the failure are still to be worked on. */
  @Override
  public void onUpstreamFailure(Throwable cause) {}

  @Override
  public void onEnd(Throwable cause) {
    synchronized (this) {
      if (told) {
        return;
      }
      told = true;
    }
    island.post(this::hear);
    lookLater();
  }

  private synchronized void hear() {
    heard = true;
    latestTurn.clear();
  }

  private void lookLater() {
    try {
      var unused = island.engine.scheduler().scheduleOnce(PATIENCE, this::look);
    } catch (RuntimeException refusal) {
      Log.debug("The scheduler refused a timer, so a blocked stage is not interrupted", refusal);
    }
  }

  private synchronized void look() {
    if (!heard && !island.isFinished()) {
      island.run.failures.expectInterrupts();
      latestTurn.interrupt();
    }
  }
}

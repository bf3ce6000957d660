package dev.weir.internal.step;

import dev.weir.internal.island.Traffic;
import org.jspecify.annotations.Nullable;

/**
 * Counts what passes a connection of a metered stage; other connections have no tap, and pay
 * nothing. It is {@code holding} while there is no demand, in order to hear when that comes.
 */
public final class Tap<T> extends Step<T, T> {
  private final Traffic traffic;

  public Tap(Traffic traffic) {
    this.traffic = traffic;
  }

  @Override
  protected void onStart() {
    holding = true;
    traffic.demandEnded();
  }

  @Override
  public boolean accept(T element) {
    traffic.toReceiver();
    boolean wantsMore = next.accept(element);
    if (wantsMore) {
      traffic.backToSender();
    } else if (!holding) {
      holding = true;
      traffic.demandEnded();
    }
    return wantsMore;
  }

  @Override
  protected boolean onPull() {
    stopWaiting();
    traffic.backToSender();
    return true;
  }

  @Override
  protected void onUpstreamFinish() {
    stopWaiting();
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    stopWaiting();
  }

  private void stopWaiting() {
    if (holding) {
      holding = false;
      traffic.demandBegan();
    }
  }

  @Override
  public Object partOf() {
    return traffic;
  }
}

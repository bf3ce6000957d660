package dev.weir.internal.island;

import dev.weir.runtime.Scheduler;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The counts of one connection. Only its tap writes them; any thread may read. */
public final class Traffic {
  private final Scheduler clock;
  private final AtomicLong runningStep;
  private final long sender;
  private final long receiver;
  private final AtomicLong elements = new AtomicLong();

  /**
   * Twice the nanoseconds without demand. While there is none, it is odd and lacks twice the
   * clock's reading, so that a reader gets the sum and the state in one word.
   */
  private final AtomicLong waited = new AtomicLong();

  public Traffic(Island island, @Nullable Meter sender, @Nullable Meter receiver) {
    this.clock = island.engine.scheduler();
    this.runningStep = island.runningStep();
    this.sender = sender == null ? 0 : sender.id();
    this.receiver = receiver == null ? 0 : receiver.id();
  }

  public void toReceiver() {
    elements.setOpaque(elements.getPlain() + 1);
    runningStep.setOpaque(receiver);
  }

  public void backToSender() {
    runningStep.setOpaque(sender);
  }

  public void demandEnded() {
    waited.setRelease(waited.getPlain() - 2 * clock.nanoTime() + 1);
  }

  public void demandBegan() {
    waited.setRelease(waited.getPlain() + 2 * clock.nanoTime() - 1);
  }

  public long elements() {
    return elements.getOpaque();
  }

  public long nanosWithoutDemand() {
    long word = waited.getAcquire();
    return ((word & 1) == 0 ? word : word + 2 * clock.nanoTime()) >> 1;
  }
}

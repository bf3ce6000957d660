package dev.weir.internal.step;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The first step of a chain that begins at an {@link Output}. */
public final class OutputStep<T> extends Output.Exit<T> {
  public OutputStep() {
    holding = true;
  }

  @Override
  protected void onPlaced() {
    output().exit = this;
    chain.forks = true;
    if (port.index == Port.INNER) {
      port.owner.chain.forks = true;
    }
  }

  @Override
  public boolean push(T element) {
    int room = island.stackRoom;
    int left = room - chain.weight;
    if (left < 0) {
      return output().park(element, chain);
    }
    island.stackRoom = left;
    boolean wantsMore = next.accept(element);
    island.stackRoom = room;
    if (!wantsMore) {
      output().wanted = false;
    }
    return wantsMore;
  }

  @Override
  protected boolean onPull() {
    Output<T> output = output();
    if (output.unpark() && !output.closed && !output.wanted && output.owner.listens()) {
      output.wanted = true;
      output.owner.onDemand(output);
    }
    return false;
  }

  @Override
  public boolean accept(Void element) {
    throw new IllegalStateException("An output has no inlet");
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    Output<T> output = output();
    if (output.parked != null) {
      next.attributes.discard(output.parked, attributes);
      output.parked = null;
    }
    if (output.closed) {
      if (output.failure != null && output.failure != cause && !island.isAborting()) {
        reportFailure(output.failure);
      }
      return;
    }
    output.closed = true;
    output.detachIfInner();
    if (chain != null && chain.hasBeenBuilt() && output.owner.listens()) {
      output.owner.onCancel(output, Objects.requireNonNull(cause));
    }
    output.wanted = false;
  }

  @SuppressWarnings("unchecked") // It was given an output for these elements.
  private Output<T> output() {
    return (Output<T>) port;
  }
}

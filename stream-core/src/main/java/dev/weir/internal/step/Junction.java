package dev.weir.internal.step;

import dev.weir.NonFailureCancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A step with ports to other chains, beside its place in its own. A fan-in is the first step of its
 * chain, and has {@link Input}s; a fan-out is the last, and has {@link Output}s. A step that runs
 * inner streams opens ports as it goes. All ports close when the step stops.
 *
 * <p>It keeps track of {@link #demand} as a {@link DetachedStep} does, and its ports may call it
 * while it emits.
 *
 * @param <T> what its inputs give
 */
public abstract class Junction<I, O, T> extends Step<I, O> {
  /** Whether the next step wants an element. The engine may take it back, and then pulls again. */
  protected boolean demand;

  /** Whether {@link #onPassed} has work to do even if demand goes on. */
  protected boolean backlog;

  /** The newest of the ports that it has. */
  @Nullable Port lastPort;

  protected Junction() {
    holding = true;
  }

  /** An input gives the element that it was asked for. */
  protected void onArrival(Input<T> input, T element) {
    input.element = element;
    onElement(input);
  }

  /** An input holds that element. */
  protected void onElement(Input<T> input) {}

  /**
   * An input that {@linkplain Input#passes passes} has given its element to the next step, and has
   * not been asked for another: demand has ended, or there is a {@link #backlog}.
   */
  protected void onPassed(Input<T> input) {}

  /** An input has completed. Its last element may still be held. */
  protected void onFinish(Input<T> input) {}

  protected void onFailure(Input<T> input, Throwable cause) {
    end(cause);
  }

  /** An output wants an element, though it said no to the last, or has had none. */
  protected void onDemand(Output<?> output) {}

  /** An output has been cancelled. It still tells whether it {@linkplain Output#isWanted} one. */
  protected void onCancel(Output<?> output, Throwable cause) {}

  @Override
  public boolean accept(I element) {
    throw new IllegalStateException(describe() + " has only its inputs");
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (lastPort != null) {
      cancelInputs(cause);
      endOutputs(cause);
    }
  }

  /** Discards what they hold, too. {@code cause} is null if this step completed. */
  protected final void cancelInputs(@Nullable Throwable cause) {
    for (Port port = firstPort(), following; port != null; port = following) {
      following = port.newer;
      if (port instanceof Input<?> input) {
        input.cancel(cause == null ? NonFailureCancellation.STAGE_WAS_COMPLETED : cause);
      }
    }
  }

  /** Completes them for null, and else fails them. */
  protected final void endOutputs(@Nullable Throwable cause) {
    for (Port port = firstPort(), following; port != null; port = following) {
      following = port.newer;
      if (port instanceof Output<?> output) {
        output.end(cause);
      }
    }
  }

  private @Nullable Port firstPort() {
    Port port = lastPort;
    while (port != null && port.older != null) {
      port = port.older;
    }
    return port;
  }

  /** For a fan-in. The others {@linkplain Input#following follow} it. */
  @SuppressWarnings("unchecked") // Its inputs give that type.
  protected final Input<T> firstInput() {
    return (Input<T>) Objects.requireNonNull(firstPort());
  }

  @SuppressWarnings("unchecked") // Its inputs give that type.
  protected final List<Input<T>> inputs() {
    List<Port> ports = ports();
    ports.removeIf(Output.class::isInstance);
    return (List<Input<T>>) (List<?>) ports;
  }

  /** From the oldest to the newest. */
  public final List<Port> ports() {
    List<Port> ports = new ArrayList<>(2);
    for (Port port = firstPort(); port != null; port = port.newer) {
      ports.add(port);
    }
    return ports;
  }

  @Override
  protected final void onPlaced() {
    for (Port port = lastPort; port != null; port = port.older) {
      port.owner = this;
    }
  }

  @Override
  public final List<Step<?, ?>> callees() {
    if (next != null) {
      return List.of(next); // Inner streams come and go; the function that makes them stays.
    }
    List<Step<?, ?>> exits = new ArrayList<>();
    for (Port port : ports()) {
      if (port instanceof Output<?> output && !output.isClosed()) {
        exits.add(output.exit);
      }
    }
    return exits;
  }

  /** Whether a port may tell this step anything. If so, it has started. */
  final boolean listens() {
    if (ended || island.isAborting()) {
      return false;
    }
    chain.startOnce();
    return !ended;
  }

  private void restoreDemand() {
    if (!ended) {
      onPull();
    }
  }

  /** Keeps this step from emitting within a call that must not go on into its chain. */
  final void postponeDemand() {
    if (demand) {
      demand = false;
      chain.park(this::restoreDemand);
    }
  }
}

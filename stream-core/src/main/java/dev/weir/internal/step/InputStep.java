package dev.weir.internal.step;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last step of a chain that ends in an {@link Input}. */
public final class InputStep<T> extends Input.Entry<T> {
  @Override
  protected void onPlaced() {
    Input<T> input = input();
    input.entry = this;
    if (previous != null) {
      input.senderAttributes = previous.attributes;
    }
  }

  @Override
  protected boolean hasDemand() {
    return input().state == Input.REQUESTED;
  }

  @Override
  public void requestNow() {
    Input<T> input = input();
    if (input.state > Input.REQUESTED || input.element != null) {
      input.request();
      return;
    }
    input.state = Input.REQUESTED;
    int room = island.stackRoom;
    if (chain.beginServingNow()) {
      Step<?, ?> source = chain.onlyHolder();
      if (source != null) {
        source.onPull();
      }
      chain.endServingNow(source);
      island.stackRoom = room;
    }
  }

  @Override
  public @Nullable T poll() {
    Input<T> input = input();
    if (input.element == null) {
      Step<?, ?> source = input.state <= Input.REQUESTED ? chain.sourceToPoll() : null;
      if (source == null) {
        input.request();
        return null;
      }
      input.state = Input.POLLED;
      int room = island.stackRoom;
      island.stackRoom = room - chain.weight;
      source.onPull();
      island.stackRoom = room;
      Chain.completeIfDrained(source);
      if (input.state == Input.POLLED) {
        input.state = Input.REQUESTED;
        return null;
      }
    }
    return input.element == null ? null : input.take();
  }

  @Override
  public boolean accept(T element) {
    Input<T> input = input();
    if (input.state != Input.REQUESTED) {
      if (input.state == Input.POLLED) {
        input.state = Input.IDLE;
        input.element = element;
      } else {
        input.discard(element);
      }
      return false;
    }
    input.state = Input.DELIVERING;
    Junction<?, ?, T> owner = input.typedOwner();
    int room = island.stackRoom;
    int left = room - owner.chain.weight;
    if (left < 0) {
      owner.postponeDemand();
    }
    island.stackRoom = left;
    if (input.passes && owner.demand) {
      @SuppressWarnings("unchecked") // An input passes only if its owner emits what it gives.
      Step<T, ?> receiver = (Step<T, ?>) owner.next;
      owner.demand = false;
      boolean wantsMore = receiver.accept(element);
      owner.demand = wantsMore;
      if (wantsMore && !owner.backlog && input.state == Input.DELIVERING) {
        input.state = Input.REQUESTED;
        island.stackRoom = room;
        return true;
      }
      owner.onPassed(input);
    } else {
      owner.onArrival(input, element);
    }
    island.stackRoom = room;
    return input.endDelivery();
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    input().onEnd(cause);
  }

  @Override
  public List<Step<?, ?>> callees() {
    // The first input may pull the others within its call, which a shared copy would not inline.
    return port.index <= 0 ? List.of(port.owner) : List.of(port.owner, port.owner);
  }

  @SuppressWarnings("unchecked") // It was given an input for these elements.
  private Input<T> input() {
    return (Input<T>) port;
  }
}

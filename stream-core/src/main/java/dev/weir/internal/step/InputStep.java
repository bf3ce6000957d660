package dev.weir.internal.step;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last step of a chain that ends in an {@link Input}. */
public final class InputStep<T> extends PortStep<T, Void> {
  @Override
  protected void onPlaced() {
    Input<T> input = input();
    input.chain = chain;
    if (previous != null) {
      input.senderAttributes = previous.attributes;
    }
  }

  @Override
  protected boolean hasDemand() {
    return input().state == Input.REQUESTED;
  }

  @Override
  public boolean accept(T element) {
    Input<T> input = input();
    if (input.state != Input.REQUESTED) {
      input.discard(element);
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
      input.element = element;
      owner.onElement(input);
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
    return List.of(port.owner);
  }

  @SuppressWarnings("unchecked") // It was given an input for these elements.
  private Input<T> input() {
    return (Input<T>) port;
  }
}

package dev.weir.actors;

import java.util.concurrent.Semaphore;

/** One permit for each message that may wait in a mailbox. */
@SuppressWarnings("serial") // Never written.
final class Room extends Semaphore {
  private final int capacity;

  Room(int capacity) {
    super(capacity);
    this.capacity = capacity;
  }

  boolean isEmpty() {
    return availablePermits() == capacity;
  }
}

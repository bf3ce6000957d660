package dev.weir.runtime;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * A mailbox's messages, and the claim to read them. Any thread may add; only the holder of the
 * claim may poll and release. It starts out claimed.
 *
 * <p>Both are one word, {@code top}: null without a claim, {@code CLAIMED} with one, or else a
 * stack of new messages, which implies a claim. The sender that finds null has the claim, and a
 * release fails unless it finds {@code CLAIMED}, so no message is stranded. Every change is atomic,
 * which orders each holder after the one before, and after the senders of what it takes.
 */
class MessageQueue<M> {
  private static final Node CLAIMED = new Node(null);

  @SuppressWarnings("rawtypes") // A class literal is raw.
  private static final AtomicReferenceFieldUpdater<MessageQueue, @Nullable Node> TOP =
      AtomicReferenceFieldUpdater.newUpdater(MessageQueue.class, Node.class, "top");

  /**
   * About a microsecond, in which the sender that won can add a hundred more. Spins come in pairs,
   * since Lincheck takes a loop of more than 50 rounds for a livelock.
   */
  private static final int SPIN_PAIRS_AFTER_COLLISION = 32;

  private volatile @Nullable Node top;

  /**
   * A spent node before those that were taken off the stack, oldest first; null if there are none.
   * Polling moves its link and not this field, whose cache line the senders use.
   */
  private @Nullable Node taken;

  private static final class Node {
    @Nullable Object message;
    @Nullable Node next;

    Node(@Nullable Object message) {
      this.message = message;
    }
  }

  MessageQueue() {
    TOP.lazySet(this, CLAIMED);
  }

  /** True if the caller has the claim now. */
  final boolean add(M message) {
    Node node = new Node(Objects.requireNonNull(message, "message"));
    while (true) {
      Node seen = top;
      node.next = seen == CLAIMED ? null : seen;
      if (TOP.compareAndSet(this, seen, node)) {
        return seen == null;
      }
      giveWayToOtherSender();
    }
  }

  /** Senders that took strict turns would pass the cache line between cores for every message. */
  private void giveWayToOtherSender() {
    Node winner = top;
    for (int i = 0; winner != null && winner != CLAIMED && i < SPIN_PAIRS_AFTER_COLLISION; i++) {
      Thread.onSpinWait();
      Thread.onSpinWait();
    }
  }

  /** Whether {@link #poll} would give a message. */
  final boolean hasMessage() {
    return taken != null || top != CLAIMED;
  }

  /** Takes the claim, if nobody has it. Then there are no messages either. */
  final boolean tryClaim() {
    return top == null && TOP.compareAndSet(this, null, CLAIMED);
  }

  /** Gives up the claim, unless a message waits. */
  final boolean tryRelease() {
    return taken == null && TOP.compareAndSet(this, CLAIMED, null);
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // `taken` is followed by a node, and add() made all.
  final @Nullable M poll() {
    Node spent = taken;
    if (spent == null) {
      return top == CLAIMED ? null : (M) takeStack();
    }
    Node first = spent.next;
    spent.next = first.next;
    if (spent.next == null) {
      taken = null;
    }
    return (M) first.message;
  }

  /** Returns the oldest message, and keeps the rest. */
  @SuppressWarnings("NullAway") // Only the holder empties the stack.
  private @Nullable Object takeStack() {
    Node oldest = TOP.getAndSet(this, CLAIMED);
    if (oldest.next == null) {
      return oldest.message;
    }
    Node newer = null;
    for (Node older = oldest.next; older != null; older = oldest.next) {
      oldest.next = newer;
      newer = oldest;
      oldest = older;
    }
    oldest.next = newer;
    Object message = oldest.message;
    oldest.message = null;
    taken = oldest;
    return message;
  }
}

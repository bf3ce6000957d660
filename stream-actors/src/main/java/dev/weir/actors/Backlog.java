package dev.weir.actors;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** What an actor handles before its mailbox: unstashed, or taken out in a restart. */
final class Backlog {
  private final Deque<Object> items = new ArrayDeque<>();

  /** What the handler that runs has unstashed, in the order of its calls. */
  private final Deque<Stashed<?>> unstashed = new ArrayDeque<>(2);

  void addLast(Object item) {
    items.addLast(item);
  }

  void addUnstashed(Stashed<?> message) {
    unstashed.addLast(message);
  }

  int size() {
    return items.size() + unstashed.size();
  }

  Object take() {
    return inOrder().removeFirst();
  }

  /** The first message or pill, or null. */
  @Nullable Object firstLetterOrPill() {
    for (Object item : inOrder()) {
      if (Mail.isMessage(item) || item instanceof Mail.Pill) {
        return item;
      }
    }
    return null;
  }

  /** Unstashed messages go first, but behind older ones from their own stash. */
  private Deque<Object> inOrder() {
    if (!unstashed.isEmpty()) {
      Deque<Object> front = new ArrayDeque<>();
      for (Stashed<?> message : unstashed) {
        while (items.peekFirst() instanceof Stashed<?> waiting && waiting.precedes(message)) {
          front.addLast(items.removeFirst());
        }
        front.addLast(message);
      }
      unstashed.clear();
      front.descendingIterator().forEachRemaining(items::addFirst);
    }
    return items;
  }
}

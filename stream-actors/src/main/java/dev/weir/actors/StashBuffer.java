package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.function.Function;
import dev.weir.runtime.DeadLetter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps messages, with their senders, until the actor is ready for them. Only the actor may call.
 * What it holds becomes dead letters when the actor stops, or when a supervisor around the stash
 * restarts it.
 */
public final class StashBuffer<T> {
  final ActorCell<T> cell;
  private final int capacity;
  private final long supervisionDepth;
  private final Deque<Stashed<T>> letters = new ArrayDeque<>(2);
  private long numbered;

  /** The message from here that the actor is handling. */
  @Nullable Stashed<T> inHand;

  /** The actor's stashes that are not empty: it need not keep the others alive. */
  private final Set<StashBuffer<T>> filled;

  StashBuffer(ActorCell<T> cell, int capacity, Set<StashBuffer<T>> filled) {
    this.cell = cell;
    this.capacity = capacity;
    this.supervisionDepth = cell.supervisionDepth();
    this.filled = filled;
  }

  /**
   * Adds a message at the end.
   *
   * @throws StashOverflowException if the stash is full; the message is then a dead letter
   */
  public StashBuffer<T> stash(T message) {
    cell.requireTurn("stash");
    Check.notNull(message, "message");
    if (isFull()) {
      cell.deadLetter(message, cell.sender, DeadLetter.Reason.OVERFLOW);
      throw new StashOverflowException(
          "The stash of " + cell.self + " is full: its capacity is " + capacity);
    }
    letters.addLast(
        new Stashed<>(
            this,
            inHand == null ? numbered++ : inHand.number,
            cell.context.interceptorsPassed,
            new Letter<T, T>(cell, message, cell.sender, same -> same, false)));
    filled.add(this);
    return this;
  }

  /**
   * Puts every message back, in order and ahead of the mailbox, and returns {@code next} for the
   * handler to return. They are handled after that, and supervised one by one.
   */
  public Behavior<T> unstashAll(Behavior<T> next) {
    return unstash(next, size(), same -> same);
  }

  /** As {@link #unstashAll}, for at most {@code count} of the oldest, each through {@code wrap}. */
  public Behavior<T> unstash(Behavior<T> next, int count, Function<? super T, ? extends T> wrap) {
    cell.requireTurn("unstash");
    Check.notNull(next, "next");
    Check.notNull(wrap, "wrap");
    for (int left = Math.min(Check.atLeast(0, count, "count"), size()); left > 0; left--) {
      Stashed<T> oldest = letters.removeFirst();
      oldest.letter = oldest.letter.through(wrap);
      cell.held().addUnstashed(oldest);
    }
    if (isEmpty()) {
      filled.remove(this);
    }
    return next;
  }

  /**
   * The oldest message.
   *
   * @throws java.util.NoSuchElementException if there is none
   */
  public T head() {
    return letters.getFirst().letter.message;
  }

  /** Shows {@code action} each message, oldest first. They stay in the stash. */
  public void forEach(Consumer<? super T> action) {
    Check.notNull(action, "action");
    letters.forEach(each -> action.accept(each.letter.message));
  }

  /** Whether any message in the stash passes the test. */
  public boolean anyMatch(Predicate<? super T> predicate) {
    Check.notNull(predicate, "predicate");
    return letters.stream().anyMatch(each -> predicate.test(each.letter.message));
  }

  /** Whether the stash holds an equal message. */
  public boolean contains(Object message) {
    return anyMatch(Check.notNull(message, "message")::equals);
  }

  /** Drops every message. As that is meant, they are no dead letters. */
  public void clear() {
    cell.requireTurn("clear");
    letters.clear();
    filled.remove(this);
  }

  /** How many messages it holds. */
  public int size() {
    return letters.size();
  }

  /** The most messages that it can hold. */
  public int capacity() {
    return capacity;
  }

  /** Whether it holds no message. */
  public boolean isEmpty() {
    return letters.isEmpty();
  }

  /** Whether it holds a message. */
  public boolean nonEmpty() {
    return !isEmpty();
  }

  /** Whether it has no room for another message. */
  public boolean isFull() {
    return size() >= capacity;
  }

  void abandonIfInside(long depth) {
    if (supervisionDepth >= depth) {
      letters.forEach(letter -> letter.refuse(DeadLetter.Reason.NO_RECIPIENT));
      clear();
    }
  }
}

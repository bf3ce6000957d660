package dev.weir.actors.testkit;

import dev.weir.actors.internal.Check;
import dev.weir.actors.internal.PendingChild;
import dev.weir.runtime.ActorPath;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.PoisonPill;
import dev.weir.runtime.Watchers;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * A ref that keeps what it is told. It needs no system and never waits: an expectation is met now,
 * or throws an {@link AssertionError}. Any thread may send; one may read.
 */
public final class TestInbox<T> {
  private final ActorRef<T> ref;
  private final PendingChild.Messages messages;

  TestInbox(ActorRef<T> ref, PendingChild.Messages messages) {
    this.ref = ref;
    this.messages = messages;
  }

  /** An inbox whose ref's path ends in {@code inbox}. */
  public static <T> TestInbox<T> create() {
    return create("inbox");
  }

  /** An inbox whose ref's path ends in {@code name}. */
  public static <T> TestInbox<T> create(String name) {
    Queue<T> queue = new ConcurrentLinkedQueue<>();
    return new TestInbox<>(
        new InboxRef<>(Check.notNull(name, "name"), queue),
        take -> take ? queue.poll() : queue.peek());
  }

  /** The ref to hand to the code under test. */
  public ActorRef<T> getRef() {
    return ref;
  }

  /** Whether a message waits to be read. */
  public boolean hasMessages() {
    return messages.first(false) != null;
  }

  /** Takes the oldest message. */
  @SuppressWarnings("unchecked") // It came through the ref.
  public T receiveMessage() {
    Object message = messages.first(true);
    if (message == null) {
      throw new AssertionError("Expected a message for " + ref.path() + ", but there was none");
    }
    return (T) message;
  }

  /** Takes the oldest message, which must be this one. */
  public TestInbox<T> expectMessage(T expected) {
    Check.notNull(expected, "expected");
    T message = hasMessages() ? receiveMessage() : null;
    if (!expected.equals(message)) {
      throw new AssertionError(
          "Expected message "
              + expected
              + ", but "
              + (message == null ? "there was none" : "got " + message));
    }
    return this;
  }

  /** Takes every message, oldest first. */
  public List<T> getAllReceived() {
    List<T> all = new ArrayList<>();
    while (hasMessages()) {
      all.add(receiveMessage());
    }
    return all;
  }

  @SuppressWarnings("serial") // Only its address is written.
  private static final class InboxRef<T> extends ActorRef<T> {
    private final Queue<T> queue;
    private final Watchers watchers = new Watchers();

    InboxRef(String name, Queue<T> queue) {
      super(ActorPath.root("test").child("inboxes").child(name));
      this.queue = queue;
    }

    @Override
    public Cancellable onTermination(Runnable watcher) {
      return watchers.add(watcher);
    }

    @Override
    protected void deliver(T message, @Nullable ActorRef<?> sender) {
      if (message == PoisonPill.INSTANCE) {
        watchers.terminate();
      } else {
        queue.add(message);
      }
    }
  }
}

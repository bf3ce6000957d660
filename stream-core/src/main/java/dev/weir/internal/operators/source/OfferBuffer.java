package dev.weir.internal.operators.source;

import dev.weir.BufferOverflowException;
import dev.weir.Done;
import dev.weir.OverflowStrategy;
import dev.weir.QueueOfferResult;
import dev.weir.SourceQueueWithComplete;
import dev.weir.graph.Attributes;
import dev.weir.internal.island.StreamFuture;
import dev.weir.internal.island.Waker;
import dev.weir.internal.util.Arguments;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * The buffer of an {@link OverflowQueue}. An offer's fate is decided on the caller's thread, so
 * offers cannot pile up in a mailbox. "Enqueued" is told only once the step has looked, though: a
 * caller that waits for its answers then cannot overflow a stream that keeps up.
 *
 * <p>The lock guards all state. Answers and discards run users' code, so they are collected under
 * the lock as {@code effects} and run after it.
 */
final class OfferBuffer<T> implements SourceQueueWithComplete<T> {
  /** With a buffer size of 0, the offers that wait for demand overflow in the buffer's place. */
  record Limits(int bufferSize, OverflowStrategy strategy, int maxConcurrentOffers) {}

  private record Offer<T>(T element, StreamFuture<QueueOfferResult> answer) {}

  private final Limits limits;
  private final Attributes attributes;
  private final CompletableFuture<Done> completion = new CompletableFuture<>();

  private final Object lock = new Object();
  private final Deque<T> buffer = new ArrayDeque<>();
  private final Deque<Offer<T>> waiting = new ArrayDeque<>();

  /** Of accepted offers. No more than the buffer holds, once an offer has returned. */
  private final Deque<StreamFuture<QueueOfferResult>> unanswered = new ArrayDeque<>();

  private @Nullable Waker reader;
  private boolean changed;
  private boolean closed;
  private @Nullable Throwable closeCause;

  OfferBuffer(Limits limits, Attributes attributes) {
    this.limits = limits;
    this.attributes = attributes;
  }

  // For any thread

  int size() {
    synchronized (lock) {
      return buffer.size();
    }
  }

  @Override
  public CompletionStage<QueueOfferResult> offer(T element) {
    Offer<T> offer = new Offer<>(Arguments.notNull(element, "element"), new StreamFuture<>(this));
    List<Runnable> effects = new ArrayList<>(2);
    synchronized (lock) {
      if (closed) {
        return CompletableFuture.completedFuture(Endings.refusal(closeCause));
      }
      if (buffer.size() < limits.bufferSize) {
        accept(offer, effects);
      } else {
        overflow(offer, effects);
      }
      wake(effects);
    }
    effects.forEach(Runnable::run);
    return offer.answer;
  }

  private void accept(Offer<T> offer, List<Runnable> effects) {
    buffer.add(offer.element);
    unanswered.add(offer.answer);
    if (unanswered.size() > limits.bufferSize) {
      answer(unanswered.remove(), QueueOfferResult.enqueued(), effects);
    }
  }

  private void overflow(Offer<T> offer, List<Runnable> effects) {
    boolean mayWait = limits.bufferSize == 0 || limits.strategy == OverflowStrategy.BACKPRESSURE;
    if (mayWait && waiting.size() < limits.maxConcurrentOffers) {
      waiting.add(offer);
      return;
    }
    switch (limits.strategy) {
      case DROP_HEAD, DROP_TAIL, DROP_BUFFER -> {
        if (mayWait) {
          displaceWaiting(offer, effects);
        } else {
          evict(buffer).forEach(lost -> effects.add(() -> attributes.discard(lost)));
          accept(offer, effects);
        }
      }
      case DROP_NEW -> answer(offer.answer, QueueOfferResult.dropped(), effects);
      case BACKPRESSURE -> effects.add(() -> offer.answer.settle(null, tooManyOffers()));
      case FAIL -> {
        closed = true;
        closeCause =
            new BufferOverflowException(
                "Source.queue is full: its bufferSize is " + limits.bufferSize);
        answer(offer.answer, Endings.refusal(closeCause), effects);
      }
    }
  }

  private void displaceWaiting(Offer<T> offer, List<Runnable> effects) {
    evict(waiting).forEach(lost -> answer(lost.answer, QueueOfferResult.dropped(), effects));
    waiting.add(offer);
  }

  private <E> List<E> evict(Deque<E> full) {
    return switch (limits.strategy) {
      case DROP_HEAD -> List.of(full.removeFirst());
      case DROP_TAIL -> List.of(full.removeLast());
      default -> removeAll(full);
    };
  }

  private IllegalStateException tooManyOffers() {
    return new IllegalStateException(
        "Too many offers wait for room in Source.queue: its maxConcurrentOffers is "
            + limits.maxConcurrentOffers);
  }

  @Override
  public void complete() {
    close(null);
  }

  @Override
  public void fail(Throwable cause) {
    close(Arguments.notNull(cause, "cause"));
  }

  private void close(@Nullable Throwable failure) {
    List<Runnable> effects = new ArrayList<>(1);
    synchronized (lock) {
      if (!closed) {
        closed = true;
        closeCause = failure;
        wake(effects);
      } else if (failure != null && failure != closeCause) {
        effects.add(() -> Endings.logLate(failure));
      }
    }
    effects.forEach(Runnable::run);
  }

  @Override
  public CompletionStage<Done> watchCompletion() {
    return completion;
  }

  private void wake(List<Runnable> effects) {
    if (!changed && reader != null) {
      effects.add(reader::wake);
    }
    changed = true;
  }

  // For the step

  void attach(Waker waker) {
    synchronized (lock) {
      reader = waker;
    }
  }

  /** Takes the oldest element, if any, which makes room for one offer and answers one. */
  @Nullable T poll() {
    T element;
    StreamFuture<QueueOfferResult> answer;
    synchronized (lock) {
      Offer<T> admitted = waiting.poll();
      if (admitted != null) {
        buffer.add(admitted.element);
        unanswered.add(admitted.answer);
      }
      element = buffer.poll();
      answer = unanswered.poll();
    }
    if (answer != null) {
      answer.settle(QueueOfferResult.enqueued(), null);
    }
    return element;
  }

  /**
   * Answers every accepted offer and returns true, unless there was a change since the last call.
   * Either way, the next change wakes the step.
   */
  boolean answerUnlessChanged() {
    List<StreamFuture<QueueOfferResult>> due;
    synchronized (lock) {
      if (changed) {
        changed = false;
        return false;
      }
      due = removeAll(unanswered);
    }
    due.forEach(answer -> answer.settle(QueueOfferResult.enqueued(), null));
    return true;
  }

  /** Whether this was completed, and has given all that it had. */
  boolean isDrained() {
    synchronized (lock) {
      return closed && closeCause == null && buffer.isEmpty() && waiting.isEmpty();
    }
  }

  /** The failure that this was closed with, if any. */
  @Nullable Throwable failure() {
    synchronized (lock) {
      return Endings.failureIn(closeCause);
    }
  }

  /** Closes this for good, and settles every element and every future. */
  void stop(@Nullable Throwable cause) {
    List<T> lost;
    List<Offer<T>> refused;
    synchronized (lock) {
      if (!closed) {
        closed = true;
        closeCause = cause;
      }
      reader = null;
      changed = false;
      lost = removeAll(buffer);
      refused = removeAll(waiting);
    }
    attributes.discardAll(lost);
    answerUnlessChanged();
    refused.forEach(offer -> offer.answer.settle(Endings.refusal(cause), null));
    Throwable failure = failure() != null ? failure() : Endings.failureIn(cause);
    if (failure == null) {
      completion.complete(Done.getInstance());
    } else {
      completion.completeExceptionally(failure);
    }
  }

  private static void answer(
      StreamFuture<QueueOfferResult> answer, QueueOfferResult result, List<Runnable> effects) {
    effects.add(() -> answer.settle(result, null));
  }

  private static <E> List<E> removeAll(Deque<E> deque) {
    List<E> all = deque.isEmpty() ? List.of() : new ArrayList<>(deque);
    deque.clear();
    return all;
  }
}

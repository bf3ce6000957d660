package dev.weir.internal.operators.source;

import dev.weir.BoundedSourceQueue;
import dev.weir.NotUsed;
import dev.weir.QueueOfferResult;
import dev.weir.function.Procedure;
import dev.weir.internal.step.SourceStep;
import dev.weir.internal.step.StepReport;
import dev.weir.internal.util.Arguments;
import org.jspecify.annotations.Nullable;

/** Emits what other threads offer, and refuses them when it is full. */
public final class BoundedQueue<T> extends QueueSource<T> {
  private final Inbox<T> inbox;
  private final int capacity;
  private long taken;
  private long takenWhenLastEmpty;

  private BoundedQueue(Inbox<T> inbox, int capacity) {
    this.inbox = inbox;
    this.capacity = capacity;
  }

  public static <T> SourceStep<T> withCapacity(int capacity) {
    Inbox<T> inbox = new Inbox<>(capacity);
    inbox.addCredit(capacity);
    return new BoundedQueue<>(inbox, capacity);
  }

  /** Lets {@code producer} feed {@code queue}, which fails with what it throws. */
  public static <T> NotUsed handTo(
      Procedure<? super BoundedSourceQueue<T>> producer, BoundedSourceQueue<T> queue) {
    try {
      producer.apply(queue);
    } catch (Throwable failure) {
      queue.fail(failure);
    }
    return NotUsed.getInstance();
  }

  @Override
  protected Object materializedValue() {
    return new Handle<>(inbox);
  }

  @Override
  protected void onStart() {
    inbox.attach(waker());
    onWake();
  }

  @Override
  protected void onWake() {
    endIfDue(inbox.closeCause());
  }

  @Override
  protected boolean onPull() {
    T element;
    do {
      element = inbox.poll();
      if (element == null && (element = awaitElement()) == null) {
        break;
      }
      taken++;
      inbox.addCredit(1);
    } while (next.accept(element) && spend());
    completeIfDrained();
    return false;
  }

  private @Nullable T awaitElement() {
    if (taken - takenWhenLastEmpty > 1) {
      island.linger();
    }
    takenWhenLastEmpty = taken;
    return inbox.pollOrSleep();
  }

  @Override
  public void drain() {
    inbox.close(null);
  }

  @Override
  boolean isDrained() {
    return inbox.isDrained(taken) && inbox.closeCause() == null;
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    Throwable unseen = inbox.stop(cause, attributes());
    if (unseen != null) {
      reportFailure(unseen);
    }
  }

  @Override
  protected void report(StepReport report) {
    report.buffer(inbox.size(), capacity);
  }

  private static final class Handle<T> implements BoundedSourceQueue<T> {
    private final Inbox<T> inbox;

    Handle(Inbox<T> inbox) {
      this.inbox = inbox;
    }

    @Override
    public QueueOfferResult offer(T element) {
      return switch (inbox.offer(Arguments.notNull(element, "element"))) {
        case ACCEPTED -> QueueOfferResult.enqueued();
        case FULL -> QueueOfferResult.dropped();
        case CLOSED -> Endings.refusal(inbox.closeCause());
      };
    }

    @Override
    public void complete() {
      inbox.close(null);
    }

    @Override
    public void fail(Throwable cause) {
      inbox.close(Arguments.notNull(cause, "cause"));
    }

    @Override
    public boolean isCompleted() {
      return inbox.isClosed();
    }

    @Override
    public int size() {
      return inbox.size();
    }
  }
}

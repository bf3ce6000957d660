package dev.weir.internal.operators.fromreactive;

import dev.weir.graph.Attributes;
import dev.weir.internal.operators.source.Endings;
import dev.weir.internal.operators.source.Inbox;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/**
 * Puts a publisher's signals into an {@link Inbox}, and holds the publisher to the rules.
 *
 * <p>Only the island requests and cancels, which keeps those calls serial (rule 2.7). The exception
 * is a publisher that breaks a rule: it may be flooding the island's thread from inside {@code
 * request}, so it is cancelled on the spot.
 */
final class InboxSubscriber<T> implements Subscriber<T> {
  /** Stands in for a subscription that must not be called any more. */
  private enum Over implements Subscription {
    INSTANCE;

    @Override
    public void request(long n) {}

    @Override
    public void cancel() {}
  }

  private final Inbox<T> inbox;
  private final Attributes attributes;
  private final AtomicReference<@Nullable Subscription> subscription = new AtomicReference<>();
  private final AtomicBoolean blamed = new AtomicBoolean();
  private volatile boolean terminated;

  /** Whether only one publisher knows this subscriber, so a second subscription is its fault. */
  private volatile boolean exclusive;

  InboxSubscriber(Inbox<T> inbox, Attributes attributes) {
    this.inbox = inbox;
    this.attributes = attributes;
  }

  // For the publisher

  @Override
  public void onSubscribe(@Nullable Subscription offered) {
    if (offered == null) {
      throw nullSignal("onSubscribe");
    }
    if (subscription.compareAndSet(null, offered)) {
      inbox.wake();
      return;
    }
    if (exclusive && subscription.get() != Over.INSTANCE) {
      blame("2.12", "it called onSubscribe twice", null);
    }
    cancel(offered);
  }

  @Override
  public void onNext(@Nullable T element) {
    if (element == null) {
      throw nullSignal("onNext");
    }
    Inbox.Admission admission = inbox.offer(element);
    if (admission == Inbox.Admission.ACCEPTED) {
      return;
    }
    attributes.discard(element);
    // A closed inbox alone proves nothing: elements may still come after a cancellation.
    if (isInTurn("onNext", null) && admission == Inbox.Admission.FULL) {
      blame("1.1", "it sent more elements than were requested", null);
    }
  }

  @Override
  public void onError(@Nullable Throwable cause) {
    if (cause == null) {
      throw nullSignal("onError");
    }
    terminate("onError", cause);
  }

  @Override
  public void onComplete() {
    terminate("onComplete", null);
  }

  private void terminate(String signal, @Nullable Throwable cause) {
    if (isInTurn(signal, cause)) {
      terminated = true;
      subscription.set(Over.INSTANCE);
      inbox.close(cause);
    }
  }

  /** Whether the signal came between {@code onSubscribe} and the end. If not, that is blamed. */
  private boolean isInTurn(String signal, @Nullable Throwable cause) {
    if (terminated) {
      blame("1.7", "it called " + signal + " after onComplete or onError", cause);
      return false;
    }
    if (subscription.get() == null) {
      blame("1.9", "it called " + signal + " before onSubscribe", cause);
      return false;
    }
    return true;
  }

  // For the island

  void subscribeTo(Publisher<? extends T> publisher) {
    exclusive = true;
    try {
      publisher.subscribe(this);
    } catch (Throwable failure) {
      blame("1.9", "subscribe threw " + failure, failure);
    }
  }

  /** Asks for {@code n} more elements. False if there is no subscription yet. */
  boolean request(long n) {
    Subscription current = subscription.get();
    if (current == null) {
      return false;
    }
    inbox.addCredit(n);
    try {
      current.request(n);
    } catch (Throwable failure) {
      blame("3.16", "request threw " + failure, failure);
    }
    return true;
  }

  /** For a snapshot. */
  List<Object> subscriptionIfAny() {
    Subscription current = subscription.get();
    return current == null ? List.of() : List.of(current);
  }

  /** Cancels the subscription, now or when it comes. */
  void cancel() {
    Subscription current = subscription.getAndSet(Over.INSTANCE);
    if (current != null) {
      cancel(current);
    }
  }

  private static void cancel(Subscription unwanted) {
    try {
      unwanted.cancel();
    } catch (Throwable failure) {
      Endings.logLate(new IllegalStateException(broke("3.15", "cancel threw " + failure), failure));
    }
  }

  private NullPointerException nullSignal(String signal) {
    NullPointerException breach =
        new NullPointerException(broke("2.13", "it called " + signal + " with null"));
    failWith(breach);
    return breach;
  }

  private void blame(String rule, String what, @Nullable Throwable cause) {
    if (!blamed.get()) {
      failWith(new IllegalStateException(broke(rule, what), cause));
    }
  }

  /** Only the first breach counts: the rest tend to follow from it. */
  private void failWith(RuntimeException breach) {
    if (blamed.compareAndSet(false, true)) {
      inbox.close(breach);
      cancel();
    }
  }

  private static String broke(String rule, String what) {
    return "The publisher broke Reactive Streams rule " + rule + ": " + what;
  }
}

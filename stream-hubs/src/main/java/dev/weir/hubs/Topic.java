package dev.weir.hubs;

import dev.weir.graph.Attributes;
import dev.weir.hubs.TopicHub.Outcome;
import dev.weir.stage.StageReport;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The members and the replay of a {@link TopicHub}. Any thread may call.
 *
 * <p>A message goes to all subscriptions under this object's lock, which gives the one order. That
 * lock is taken before a subscription's. Wake-ups and discard hooks may run user code, so they are
 * gathered in a list, and run when the lock is free.
 */
final class Topic<T> {
  /** A stream that publishes. */
  interface Publisher {
    Attributes hooks();

    /** Its message has stopped waiting, or the topic has ended. */
    void wake();
  }

  final TopicHubSettings settings;

  /**
   * How many subscriptions hold up the publishers. It rises only under the lock, and whoever brings
   * it to zero calls {@link #admitWaiting}; so a publisher that saw it above zero is not forgotten.
   */
  final AtomicInteger full = new AtomicInteger();

  // Guarded by this. In order of arrival, so that a simulation's seed replays.
  private final Set<TopicSubscription<T>> subscriptions = new LinkedHashSet<>();
  private final Set<Publisher> publishers = new LinkedHashSet<>();
  private final Map<Publisher, T> waiting = new LinkedHashMap<>();
  private final Queue<T> replay = new ArrayDeque<>();

  private volatile @Nullable Ending ending;

  Topic(TopicHubSettings settings) {
    this.settings = settings;
  }

  /** A stream's message that is not accepted waits, until it is published or the stream leaves. */
  Outcome publish(T message, @Nullable Publisher publisher) {
    List<Runnable> afterwards = new ArrayList<>();
    Outcome outcome;
    synchronized (this) {
      if (ending == null && full.get() == 0 && waiting.isEmpty()) {
        outcome = deliver(message, publisher, afterwards);
      } else {
        outcome = ending == null ? Outcome.FULL : Outcome.CLOSED;
        if (publisher != null) {
          waiting.put(publisher, message);
        }
      }
    }
    afterwards.forEach(Runnable::run);
    return outcome;
  }

  private Outcome deliver(T message, @Nullable Publisher publisher, List<Runnable> afterwards) {
    Attributes sender = publisher == null ? Attributes.none() : publisher.hooks();
    if (settings.replay > 0) {
      if (replay.size() == settings.replay) {
        replay.remove();
      }
      replay.add(message);
    } else if (subscriptions.isEmpty() && publisher != null) {
      afterwards.add(() -> sender.discard(message));
    }
    for (TopicSubscription<T> subscription : subscriptions) {
      subscription.add(message, sender, afterwards);
    }
    return subscriptions.isEmpty() ? Outcome.NO_SUBSCRIBER : Outcome.PUBLISHED;
  }

  /** Publishes the messages that wait, the oldest first, while there is room. */
  void admitWaiting() {
    List<Runnable> afterwards = new ArrayList<>();
    synchronized (this) {
      while (ending == null && full.get() == 0 && !waiting.isEmpty()) {
        Map.Entry<Publisher, T> first = waiting.entrySet().iterator().next();
        Publisher publisher = first.getKey();
        deliver(first.getValue(), publisher, afterwards);
        waiting.remove(publisher);
        afterwards.add(publisher::wake);
      }
    }
    afterwards.forEach(Runnable::run);
  }

  /** It must look at the {@link #ending} after this. */
  synchronized void join(Publisher publisher) {
    publishers.add(publisher);
  }

  synchronized boolean isWaiting(Publisher publisher) {
    return waiting.containsKey(publisher);
  }

  /** Returns its message, if one still waited. */
  synchronized @Nullable T leave(Publisher publisher) {
    publishers.remove(publisher);
    return waiting.remove(publisher);
  }

  /** Tells a snapshot which subscribers {@code publisher} waits for. */
  synchronized void report(Publisher publisher, StageReport report) {
    if (waiting.containsKey(publisher)) {
      subscriptions.forEach(subscription -> subscription.reportIfFull(report));
    }
  }

  synchronized Feed<T> subscribe(Runnable wake, Attributes attributes) {
    TopicSubscription<T> subscription = new TopicSubscription<>(this, replay, wake, attributes);
    subscriptions.add(subscription);
    return subscription;
  }

  synchronized void unsubscribe(TopicSubscription<T> subscription) {
    subscriptions.remove(subscription);
  }

  synchronized int subscriberCount() {
    return subscriptions.size();
  }

  /** Once this is set, no subscription gets another message. */
  @Nullable Ending ending() {
    return ending;
  }

  void end(Ending how) {
    List<Runnable> afterwards = new ArrayList<>();
    synchronized (this) {
      if (ending == null) {
        ending = how;
        subscriptions.forEach(subscription -> afterwards.add(subscription.wake));
        publishers.forEach(publisher -> afterwards.add(publisher::wake));
      }
    }
    afterwards.forEach(Runnable::run);
  }
}

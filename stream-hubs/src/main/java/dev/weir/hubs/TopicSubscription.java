package dev.weir.hubs;

import dev.weir.graph.Attributes;
import dev.weir.hubs.BroadcastHub.ConsumerTooSlow;
import dev.weir.hubs.BroadcastHub.SlowConsumerPolicy;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.StageReport;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The messages that wait for one subscriber of a {@link Topic}. It has a lock of its own, so that
 * subscribers do not wait for each other.
 */
final class TopicSubscription<T> implements Feed<T> {
  final Runnable wake;

  private final Topic<T> topic;
  private final Attributes attributes;
  private final int capacity;
  private final SlowConsumerPolicy policy;

  // Guarded by this.
  private final Queue<T> messages;
  private boolean asleep;
  private @Nullable GraphStageLogic subscriber;

  private volatile @Nullable Ending tooSlow;

  TopicSubscription(Topic<T> topic, Collection<T> replay, Runnable wake, Attributes attributes) {
    this.topic = topic;
    this.wake = wake;
    this.attributes = attributes;
    capacity = topic.settings.bufferSize + topic.settings.replay;
    policy = topic.settings.slowConsumerPolicy;
    messages = new ArrayDeque<>(replay);
  }

  /** For the topic, which holds its lock, and runs {@code afterwards} without it. */
  synchronized void add(T message, Attributes sender, List<Runnable> afterwards) {
    if (messages.size() == capacity && policy == SlowConsumerPolicy.FAIL && tooSlow == null) {
      tooSlow = new Ending(new ConsumerTooSlow("TopicHub", capacity));
      afterwards.add(wake);
    }
    if (tooSlow != null) {
      afterwards.add(() -> attributes.discard(message, sender));
      return;
    }
    if (messages.size() == capacity) {
      T oldest = messages.remove();
      afterwards.add(() -> attributes.discard(oldest, sender));
    }
    messages.add(message);
    if (holdsUpPublishers()) {
      topic.full.incrementAndGet();
    }
    if (asleep) {
      asleep = false;
      afterwards.add(wake);
    }
  }

  private boolean holdsUpPublishers() {
    return messages.size() == capacity && policy == SlowConsumerPolicy.BACKPRESSURE;
  }

  /** For one that is about to make room. Returns whether it was the last that had none. */
  private boolean release() {
    return holdsUpPublishers() && topic.full.decrementAndGet() == 0;
  }

  @Override
  public @Nullable T takeOrSleep() {
    T message;
    boolean admits;
    synchronized (this) {
      admits = release();
      message = tooSlow == null ? messages.poll() : null;
      asleep = message == null;
    }
    if (admits) {
      topic.admitWaiting();
    }
    return message;
  }

  @Override
  public @Nullable Ending ending() {
    Ending ending = topic.ending();
    if (ending == null) {
      return tooSlow;
    }
    synchronized (this) {
      return tooSlow == null && messages.isEmpty() ? ending : tooSlow;
    }
  }

  @Override
  public @Nullable Throwable leave(boolean told) {
    topic.unsubscribe(this);
    List<T> lost;
    boolean admits;
    synchronized (this) {
      admits = release();
      lost = List.copyOf(messages);
      messages.clear();
    }
    if (admits) {
      topic.admitWaiting();
    }
    lost.forEach(attributes::discard);
    return null; // Whoever failed the topic knows why.
  }

  @Override
  public synchronized void attach(GraphStageLogic consumer) {
    subscriber = consumer;
  }

  @Override
  public synchronized void report(GraphStageLogic hub, StageReport report) {
    report.buffer(messages.size(), capacity);
    if (messages.isEmpty()) {
      report.waitsFor("a message");
    }
  }

  /** For the report of a publisher that waits. */
  synchronized void reportIfFull(StageReport report) {
    if (holdsUpPublishers() && subscriber != null) {
      report.sendsTo(subscriber, capacity, capacity, true);
    }
  }
}

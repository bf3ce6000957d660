package dev.weir.actors.delivery;

import dev.weir.actors.ActorContext;
import dev.weir.actors.Behavior;
import dev.weir.actors.ExtensibleBehavior;
import dev.weir.actors.TimerScheduler;
import dev.weir.actors.delivery.DurableProducerQueue.MessageSent;
import dev.weir.actors.internal.Check;
import dev.weir.actors.internal.PrivateMessage;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Signal;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The controller's child that makes the blocking calls of a durable queue, and repeats them. */
final class QueueWriter<A> extends ExtensibleBehavior<Object> {
  enum Cue implements PrivateMessage {
    WORK,
    RETRY
  }

  private static final Duration FIRST_PAUSE = Duration.ofMillis(100);

  private final DurableProducerQueue<A> queue;
  private final String producerId;
  private final ProducerController.Settings settings;
  private final Journal<A> journal;
  private final ActorRef<Object> controller;
  private final TimerScheduler<Object> timers;
  private final List<MessageSent<A>> sent = new ArrayList<>();
  private final List<Long> confirmed = new ArrayList<>();
  private DurableProducerQueue.@Nullable Writer<A> writer;
  private boolean loaded;
  private int failures;

  QueueWriter(
      DurableProducerQueue<A> queue,
      String producerId,
      ProducerController.Settings settings,
      Journal<A> journal,
      ActorRef<Object> controller,
      TimerScheduler<Object> timers) {
    this.queue = queue;
    this.producerId = producerId;
    this.settings = settings;
    this.journal = journal;
    this.controller = controller;
    this.timers = timers;
  }

  @Override
  public Behavior<Object> receive(ActorContext<Object> context, Object cue) {
    if (failures > 0 && cue != Cue.RETRY) {
      return this;
    }
    try {
      if (writer == null) {
        writer = queue.open(producerId, settings.durableQueueRequestTimeout());
      }
      if (!loaded) {
        journal.state = Check.notNull(writer.state(), "The writer's state");
        loaded = true;
        controller.tell(journal);
      } else if (commit(writer)) {
        controller.tell(journal);
      }
      failures = 0;
    } catch (Throwable failure) {
      onFailure(context, failure);
    }
    return this;
  }

  /** True if it stored a message. */
  private boolean commit(DurableProducerQueue.Writer<A> target) throws Exception {
    journal.drainTo(sent, confirmed);
    boolean stores = !sent.isEmpty();
    if (stores || !confirmed.isEmpty()) {
      target.commit(List.copyOf(sent), List.copyOf(confirmed));
    }
    if (stores) {
      journal.storedSeqNr = sent.get(sent.size() - 1).seqNr();
    }
    sent.clear();
    confirmed.clear();
    return stores;
  }

  private void onFailure(ActorContext<Object> context, Throwable failure) {
    failures++;
    String name = "The durable queue of producer '" + producerId + "'";
    if (failure instanceof DurableQueueException lasting) {
      giveUp(lasting);
    } else if (failures >= settings.durableQueueRetryAttempts() || failure instanceof Error) {
      String text = "%s gave up at attempt %d: %s".formatted(name, failures, failure);
      giveUp(new DurableQueueException(text, failure));
    } else {
      if (failures == 1) {
        context.getLog().log(Level.WARNING, name + " failed, and is tried again: " + failure);
      }
      Duration pause = FIRST_PAUSE.multipliedBy(1L << Math.min(failures - 1, 20));
      Duration longest = settings.durableQueueRequestTimeout();
      timers.startSingleTimer(Cue.RETRY, pause.compareTo(longest) < 0 ? pause : longest);
    }
  }

  private void giveUp(DurableQueueException cause) {
    journal.failure = cause;
    controller.tell(journal);
  }

  /** A last commit spares the next start its duplicates. */
  @Override
  public Behavior<Object> receiveSignal(ActorContext<Object> context, Signal signal)
      throws Exception {
    if (writer != null) {
      try {
        if (failures == 0) {
          commit(writer);
        }
      } finally {
        writer.close();
      }
    }
    return this;
  }
}

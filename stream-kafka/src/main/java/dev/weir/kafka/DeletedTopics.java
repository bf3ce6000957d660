package dev.weir.kafka;

import dev.weir.runtime.Scheduler;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Frees a transactional producer that sends offsets of a deleted topic, which its client would
 * retry for ever. The topic's claims are released, so none of their envelopes is committed without
 * its offset.
 */
final class DeletedTopics {
  private static final Duration SECOND = Duration.ofSeconds(1);

  private final KafkaConsumer<?, ?> client;
  private final Scheduler clock;

  // Under this object's lock, so that no interrupt comes after a send has returned.
  private @Nullable Thread sender;
  private Collection<TransactionClaim> beingSent = List.of();
  private long sendBeganAt;

  private long checkedAt; // Only the poll loop touches this.

  DeletedTopics(Ledger.Context context) {
    client = context.client();
    clock = context.clock();
    checkedAt = clock.nanoTime();
  }

  /** For the producer. Returns false if the send was broken off, which leaves its client stuck. */
  boolean send(Collection<TransactionClaim> claims, Runnable sendOffsets) {
    synchronized (this) {
      sender = Thread.currentThread();
      beingSent = claims;
      sendBeganAt = clock.nanoTime();
    }
    RuntimeException failure = null;
    try {
      sendOffsets.run();
    } catch (RuntimeException thrown) {
      failure = thrown;
    } finally {
      synchronized (this) {
        beingSent = List.of();
      }
    }
    if (wasInterrupted()) {
      Thread.interrupted();
      return false;
    }
    if (failure != null) {
      throw failure;
    }
    return true;
  }

  private synchronized boolean wasInterrupted() {
    return sender == null;
  }

  /** For the poll loop. Asks only while a send is overdue, or a deleted topic is still assigned. */
  void check(Collection<TransactionClaim> held) {
    if (clock.nanoTime() - checkedAt < SECOND.toNanos()) {
      return;
    }
    List<TransactionClaim> overdue = overdue();
    if (!overdue.isEmpty() || held.stream().anyMatch(Claim::isReleased)) {
      try {
        // Asking for one topic could make the broker create it again.
        Set<String> existing = client.listTopics(SECOND).keySet();
        held.forEach(claim -> review(claim, existing.contains(claim.partition.topic())));
        if (overdue.stream().anyMatch(claim -> !existing.contains(claim.partition.topic()))) {
          interrupt();
        }
      } catch (TimeoutException unanswered) {
        // Then that is why the send is overdue.
      }
    }
    checkedAt = clock.nanoTime();
  }

  private synchronized List<TransactionClaim> overdue() {
    return clock.nanoTime() - sendBeganAt >= SECOND.toNanos() ? List.copyOf(beingSent) : List.of();
  }

  private static void review(TransactionClaim claim, boolean exists) {
    if (exists && claim.isReleased()) {
      throw new KafkaException(
          "The topic of " + claim.partition + " was deleted and has been created again");
    }
    if (!exists && !claim.isReleased()) {
      claim.seal();
      claim.release();
      Log.warn(
          "The topic of " + claim.partition + " has been deleted; what is uncommitted is discarded",
          null);
    }
  }

  private synchronized void interrupt() {
    if (sender != null && !beingSent.isEmpty()) {
      sender.interrupt();
      sender = null;
    }
  }
}

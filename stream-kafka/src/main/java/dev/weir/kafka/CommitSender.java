package dev.weir.kafka;

import dev.weir.kafka.CommitterClaim.Mark;
import dev.weir.runtime.Scheduler;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Sends a consumer's commits, one at a time, and sees each through the errors that pass. Only the
 * poll loop calls; the client calls back on that thread.
 */
final class CommitSender {
  private static final long SECOND = 1_000_000_000;

  private final KafkaConsumer<?, ?> client;
  private final ConsumerSettings<?, ?> settings;
  private final boolean member;
  private final Scheduler clock;
  private final Set<String> reportedDeleted = new HashSet<>();

  private boolean busy;
  private boolean inFlight;
  private long waited;
  private long lookedAt;
  private long retryAt;
  private @Nullable Exception lastError;

  CommitSender(Ledger.Context context) {
    this.client = context.client();
    this.settings = context.settings();
    this.member = context.subscription().needsGroup;
    this.clock = context.clock();
  }

  /** Whether a commit has been started and has not succeeded yet. */
  boolean isBusy() {
    return busy;
  }

  /** Starts a commit, or its next attempt, without waiting for the answer. */
  void start(Collection<CommitterClaim> claims, Runnable onSuccess) {
    if (!busy) {
      busy = true;
      waited = 0;
      lookedAt = clock.nanoTime();
    } else if (lastError != null && CommitError.of(lastError) == CommitError.UNKNOWN_TOPIC) {
      giveUpDeleted(marks(claims), 2 * SECOND);
    }
    List<Mark> marks = marks(claims);
    if (marks.isEmpty()) {
      onAnswer(marks, null, onSuccess);
    } else {
      inFlight = true;
      client.commitAsync(positions(marks), (offsets, error) -> onAnswer(marks, error, onSuccess));
    }
  }

  private void onAnswer(List<Mark> marks, @Nullable Exception error, Runnable onSuccess) {
    inFlight = false;
    lastError = error;
    if (error == null) {
      busy = false;
      marks.forEach(Mark::committed);
      onSuccess.run();
    } else {
      retryAt = clock.nanoTime() + settings.pollInterval.toNanos();
      if (passesWithRebalance(error)) {
        waited = 0;
      }
    }
  }

  /** For a busy sender. Throws if the commit has failed for good. */
  boolean mustTryAgain() {
    if (lastError != null && CommitError.of(lastError) == CommitError.FATAL) {
      throw new KafkaException("Offsets could not be committed: " + lastError, lastError);
    }
    long now = clock.nanoTime();
    // A long step was spent in a revocation or a frozen process, where no answer could be seen.
    long step = now - lookedAt;
    waited += step > settings.pollInterval.toNanos() + 5 * SECOND ? 0 : step;
    lookedAt = now;
    if (waited > settings.commitTimeout.toNanos()) {
      throw new TimeoutException(
          "No commit succeeded within " + settings.commitTimeout + " (commitTimeout)", lastError);
    }
    return !inFlight && now - retryAt >= 0;
  }

  /** A consumer that is no member is refused for as long as its group has members. */
  boolean passesWithRebalance(Exception error) {
    return member && CommitError.of(error) == CommitError.REBALANCE;
  }

  /** Blocks until what is done in {@code claims} is committed. */
  void commitNow(Collection<CommitterClaim> claims, Duration timeout) {
    long deadline = clock.nanoTime() + timeout.toNanos();
    try {
      // The client would retry a deleted topic until the time is up, and not say so.
      for (long attempt = SECOND; ; attempt *= 2) {
        List<Mark> marks = marks(claims);
        try {
          if (!marks.isEmpty()) {
            client.commitSync(positions(marks), Duration.ofNanos(within(attempt, deadline)));
            marks.forEach(Mark::committed);
          }
          return;
        } catch (TimeoutException unanswered) {
          if (!giveUpDeleted(marks, SECOND) && within(attempt, deadline) == 0) {
            throw unanswered;
          }
        }
      }
    } finally {
      lookedAt = clock.nanoTime(); // This was a rebalance's time, and not the other commit's.
    }
  }

  private long within(long nanos, long deadline) {
    return Math.max(0, Math.min(nanos, deadline - clock.nanoTime()));
  }

  /** Takes the marks of deleted topics as committed. Returns whether there were any. */
  private boolean giveUpDeleted(List<Mark> marks, long timeoutNanos) {
    Set<String> existing;
    try {
      // Asking for one topic could make the broker create it again.
      existing = client.listTopics(Duration.ofNanos(timeoutNanos)).keySet();
    } catch (TimeoutException unanswered) {
      return false;
    }
    boolean any = false;
    for (Mark mark : marks) {
      String topic = mark.claim().partition.topic();
      if (!existing.contains(topic)) {
        any = true;
        mark.committed();
        if (reportedDeleted.add(topic)) {
          Log.warn("Topic '" + topic + "' has been deleted; its offsets are not committed", null);
        }
      }
    }
    return any;
  }

  static List<Mark> marks(Collection<CommitterClaim> claims) {
    return claims.stream().map(CommitterClaim::uncommitted).filter(Objects::nonNull).toList();
  }

  private static Map<TopicPartition, OffsetAndMetadata> positions(List<Mark> marks) {
    return marks.stream().collect(Collectors.toMap(mark -> mark.claim().partition, Mark::position));
  }
}

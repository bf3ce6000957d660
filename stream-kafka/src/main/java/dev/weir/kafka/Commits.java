package dev.weir.kafka;

import dev.weir.Done;
import dev.weir.runtime.Scheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Commits what is done in one consumer's claims. Batching happens here, on the poll loop, so that
 * it keeps its pace while the stream's thread is busy, and so that all committers share commits.
 */
final class Commits {
  private final ConsumerSettings<?, ?> settings;
  private final Scheduler clock;
  private final ConsumerControl control;
  private final Alarm alarm;

  // Committers write these.
  private final AtomicLong observed = new AtomicLong();
  private volatile CommitterSettings batching = CommitterSettings.create();

  // Under this object's lock.
  private final List<CompletableFuture<Done>> requests = new ArrayList<>();
  private @Nullable List<Claim> claimsAtClose;
  private @Nullable Throwable failureAtClose;

  // Only the poll loop touches these; the client calls back on the thread that polls.
  private final List<CompletableFuture<Done>> beingServed = new ArrayList<>();
  private boolean unfinished;
  private boolean inFlight;
  private long startedAt;
  private long retryAt;
  private @Nullable Exception lastError;

  Commits(ConsumerSettings<?, ?> settings, Scheduler clock, ConsumerControl control) {
    this.settings = settings;
    this.clock = clock;
    this.control = control;
    this.alarm = control.alarm;
    this.startedAt = clock.nanoTime();
  }

  // Any thread

  void wakeLoop() {
    alarm.ring();
  }

  /** One more offset has reached a committer. */
  void count(CommitterSettings committer) {
    if (batching != committer) {
      batching = committer;
    }
    if (observed.incrementAndGet() == committer.maxBatch) {
      alarm.ring();
    }
  }

  /** Whether the consumer closed too early, and no failure of its source has told of that. */
  synchronized boolean owesAnswer() {
    return claimsAtClose != null
        && control.sourceFailure() == null
        && !marks(claimsAtClose).isEmpty();
  }

  /** Completes when all that is done by now is committed, or its partition has been given up. */
  CompletableFuture<Done> flush() {
    CompletableFuture<Done> request = new CompletableFuture<>();
    // A committer outside a restart wrapper must outlive the attempts that failed.
    CompletableFuture<Done> result =
        control.sourceFailure() != null
            ? request.exceptionally(failure -> Done.getInstance())
            : request;
    synchronized (this) {
      if (claimsAtClose == null) {
        requests.add(request);
        alarm.ring();
      } else {
        answerClosed(request, claimsAtClose);
      }
    }
    return result;
  }

  // The poll loop

  /** Starts a commit if one is due, without blocking. Throws if committing has failed for good. */
  void tick(KafkaConsumer<?, ?> client, Collection<Claim> claims) {
    long now = clock.nanoTime();
    if (unfinished) {
      checkProgress(now);
      if (!inFlight && now - retryAt >= 0) {
        send(client, claims);
      }
    } else if (isDue(now)) {
      unfinished = true;
      startedAt = now;
      send(client, claims);
    }
  }

  private synchronized boolean isDue(long now) {
    long count = observed.get();
    return !requests.isEmpty()
        || count >= batching.maxBatch
        || (count > 0 && now - startedAt >= batching.maxInterval.toNanos());
  }

  private void checkProgress(long now) {
    if (lastError != null && !isPassing(lastError)) {
      throw new KafkaException("Offsets could not be committed: " + lastError, lastError);
    }
    if (now - startedAt > settings.commitTimeout.toNanos()) {
      throw new TimeoutException(
          "No commit succeeded within " + settings.commitTimeout + " (commitTimeout)", lastError);
    }
  }

  /** The last two pass with the rebalance, which leaves fewer claims to commit, or none. */
  private static boolean isPassing(Exception error) {
    return error instanceof RetriableException
        || error instanceof RebalanceInProgressException
        || error instanceof CommitFailedException;
  }

  private void send(KafkaConsumer<?, ?> client, Collection<Claim> claims) {
    // Requests and the count are taken before the marks, so the marks cover them.
    takeRequests();
    observed.set(0);
    List<Claim.Mark> marks = marks(claims);
    if (marks.isEmpty()) {
      onAnswer(marks, null);
    } else {
      inFlight = true;
      client.commitAsync(positions(marks), (offsets, error) -> onAnswer(marks, error));
    }
  }

  private synchronized void takeRequests() {
    beingServed.addAll(requests);
    requests.clear();
  }

  private void onAnswer(List<Claim.Mark> marks, @Nullable Exception error) {
    inFlight = false;
    lastError = error;
    if (error == null) {
      unfinished = false;
      marks.forEach(mark -> mark.claim().committed(mark));
      beingServed.forEach(request -> request.complete(Done.getInstance()));
      beingServed.clear();
    } else {
      retryAt = clock.nanoTime() + settings.pollInterval.toNanos();
    }
  }

  /** Blocks until what is done in {@code claims} is committed. */
  void commitNow(KafkaConsumer<?, ?> client, Collection<Claim> claims, Duration timeout) {
    List<Claim.Mark> marks = marks(claims);
    if (!marks.isEmpty()) {
      client.commitSync(positions(marks), timeout);
      marks.forEach(mark -> mark.claim().committed(mark));
    }
  }

  /** The client is closed. Completing under the lock is safe: committers only post a callback. */
  synchronized void close(Collection<Claim> claims, @Nullable Throwable failure) {
    claimsAtClose = List.copyOf(claims);
    failureAtClose = failure;
    takeRequests();
    for (CompletableFuture<Done> request : beingServed) {
      answerClosed(request, claimsAtClose);
    }
    beingServed.clear();
  }

  private void answerClosed(CompletableFuture<Done> request, List<Claim> claims) {
    List<Claim.Mark> left = marks(claims);
    if (left.isEmpty()) {
      request.complete(Done.getInstance());
    } else if (failureAtClose != null) {
      request.completeExceptionally(failureAtClose);
    } else {
      request.completeExceptionally(
          new IllegalStateException(
              "The consumer was closed, by shutdown() or its stopTimeout, before offsets of "
                  + positions(left).keySet()
                  + " were committed; their records will be read again"));
    }
  }

  private static List<Claim.Mark> marks(Collection<Claim> claims) {
    List<Claim.Mark> marks = new ArrayList<>();
    for (Claim claim : claims) {
      Claim.Mark mark = claim.uncommitted();
      if (mark != null) {
        marks.add(mark);
      }
    }
    return marks;
  }

  private static Map<TopicPartition, OffsetAndMetadata> positions(List<Claim.Mark> marks) {
    return marks.stream()
        .collect(Collectors.toMap(mark -> mark.claim().partition, Claim.Mark::position));
  }
}

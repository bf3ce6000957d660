package dev.weir.kafka;

import dev.weir.Done;
import dev.weir.kafka.CommitterClaim.Mark;
import dev.weir.runtime.Scheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Decides when what is done in one consumer's claims is committed. Batching happens here, on the
 * poll loop, so that it keeps its pace while the stream's thread is busy, and so that all
 * committers share commits.
 */
final class Commits implements Ledger {
  private final ConsumerSettings<?, ?> settings;
  private final Scheduler clock;
  private final ConsumerControl control;
  private final Alarm alarm;

  // The stream writes these.
  private final AtomicLong observed = new AtomicLong();
  private volatile boolean skipped;
  private volatile CommitterSettings batching = CommitterSettings.create();

  // Under this object's lock.
  private final List<CompletableFuture<Done>> requests = new ArrayList<>();
  private @Nullable List<CommitterClaim> claimsAtClose;
  private @Nullable Throwable failureAtClose;

  // Only the poll loop touches these.
  private final CommitSender sender;
  private final Map<TopicPartition, CommitterClaim> claims = new HashMap<>();
  private final List<CompletableFuture<Done>> beingServed = new ArrayList<>();
  private long startedAt;

  Commits(Context context) {
    this.settings = context.settings();
    this.clock = context.clock();
    this.control = context.control();
    this.alarm = control.alarm;
    this.sender = new CommitSender(context);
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

  /** A position may have moved though no offset has reached a committer. */
  void commitSoon() {
    skipped = true;
  }

  /** Whether the consumer closed too early, and no failure of its source has told of that. */
  synchronized boolean owesAnswer() {
    return claimsAtClose != null
        && control.sourceFailure() == null
        && !CommitSender.marks(claimsAtClose).isEmpty();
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

  @Override
  public Claim claim(TopicPartition partition) {
    return claims.computeIfAbsent(partition, absent -> new CommitterClaim(partition, this));
  }

  @Override
  public void tick() {
    if (sender.isBusy()) {
      if (sender.mustTryAgain()) {
        send();
      }
    } else if (isDue()) {
      startedAt = clock.nanoTime();
      send();
    }
  }

  private synchronized boolean isDue() {
    long count = observed.get();
    long elapsed = clock.nanoTime() - startedAt;
    return !requests.isEmpty()
        || (count >= batching.maxBatch && elapsed >= batching.batchPause.toNanos())
        || ((count > 0 || skipped) && elapsed >= batching.maxInterval.toNanos());
  }

  private void send() {
    // Requests and the count are taken before the marks, so the marks cover them.
    takeRequests();
    observed.set(0);
    skipped = false;
    sender.start(claims.values(), this::onCommitted);
  }

  private synchronized void takeRequests() {
    beingServed.addAll(requests);
    requests.clear();
  }

  private void onCommitted() {
    beingServed.forEach(request -> request.complete(Done.getInstance()));
    beingServed.clear();
  }

  @Override
  public void revoke(Collection<TopicPartition> partitions) {
    List<CommitterClaim> revoked = remove(partitions);
    try {
      alarm.awaitUntil(
          () -> revoked.stream().allMatch(CommitterClaim::isSettled),
          settings.revokeTimeout,
          clock);
      sender.commitNow(revoked, settings.commitTimeout);
    } catch (KafkaException failure) {
      if (CommitError.of(failure) == CommitError.FATAL) {
        throw failure;
      }
      Log.warn("The last commit for " + partitions + " failed; records will repeat", failure);
    } finally {
      revoked.forEach(Claim::release);
    }
  }

  @Override
  public void lose(Collection<TopicPartition> partitions) {
    remove(partitions).forEach(Claim::release);
  }

  private List<CommitterClaim> remove(Collection<TopicPartition> partitions) {
    return partitions.stream().map(claims::remove).filter(Objects::nonNull).toList();
  }

  @Override
  public boolean isFinished(boolean cancelled) {
    return claims.values().stream()
        .allMatch(claim -> cancelled ? claim.isSettled() : claim.isAllDone());
  }

  @Override
  public void commitLast(Runnable poll) {
    long deadline = clock.nanoTime() + settings.closeTimeout.toNanos();
    while (true) {
      try {
        long left = Math.max(0, deadline - clock.nanoTime());
        sender.commitNow(claims.values(), Duration.ofNanos(left));
        return;
      } catch (KafkaException failure) {
        if (!sender.passesWithRebalance(failure)) {
          throw failure;
        }
        // A drain outlasts any rebalance. A shutdown has been promised an end.
        if (control.phase() != ConsumerControl.Phase.CLOSING) {
          deadline = clock.nanoTime() + settings.closeTimeout.toNanos();
        } else if (deadline - clock.nanoTime() <= 0) {
          throw failure;
        }
        alarm.await(settings.pollInterval.toNanos());
        poll.run();
      }
    }
  }

  @Override
  public @Nullable Throwable close(@Nullable Throwable failure) {
    answerAll(failure);
    String heldBack =
        claims.values().stream()
            .filter(CommitterClaim::isHeldBackForGood)
            .map(CommitterClaim::waiting)
            .sorted()
            .collect(Collectors.joining("; "));
    claims.values().forEach(Claim::release);
    if (failure != null || heldBack.isEmpty() || !control.wasDrained()) {
      return failure;
    }
    return new IllegalStateException(
        "The drain left offsets uncommitted: "
            + heldBack
            + ". If the stream leaves elements out, as filter does, see CommitWhen");
  }

  /** Completing under the lock is safe: committers only post a callback. */
  private synchronized void answerAll(@Nullable Throwable failure) {
    claimsAtClose = List.copyOf(claims.values());
    failureAtClose = failure;
    takeRequests();
    for (CompletableFuture<Done> request : beingServed) {
      answerClosed(request, claimsAtClose);
    }
    beingServed.clear();
  }

  private void answerClosed(CompletableFuture<Done> request, List<CommitterClaim> closed) {
    List<Mark> left = CommitSender.marks(closed);
    if (left.isEmpty()) {
      request.complete(Done.getInstance());
    } else if (failureAtClose != null) {
      request.completeExceptionally(failureAtClose);
    } else {
      request.completeExceptionally(
          new IllegalStateException(
              "The consumer was closed, by shutdown() or its stopTimeout, before offsets of "
                  + left.stream().map(mark -> mark.claim().partition).toList()
                  + " were committed; their records will be read again"));
    }
  }
}

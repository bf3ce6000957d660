package dev.weir.hubs;

import dev.weir.stage.StageReport;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The consumers of one hub, and how it ended. Any thread may call; a caller may hold this object's
 * lock to do several things at once. A consumer either is a member when the hub ends, and is woken,
 * or joins later and finds the ending when it starts.
 */
final class Audience<C> {
  private final int quorum;

  // Guarded by this. In order of arrival, so that a simulation's seed replays.
  private final Set<C> members = new LinkedHashSet<>();
  private boolean failureShown;

  private volatile boolean started;
  private volatile @Nullable Ending ending;

  /** The hub starts once it has had {@code quorum} consumers at the same time. */
  Audience(int quorum) {
    this.quorum = quorum;
    this.started = quorum == 0;
  }

  /** Returns whether the hub may have been waiting for this consumer. */
  synchronized boolean add(C consumer) {
    members.add(consumer);
    if (members.size() < (started ? 1 : quorum)) {
      return false;
    }
    boolean awaited = !started || members.size() == 1;
    started = true;
    return awaited;
  }

  /** A consumer that was {@code told} has passed the hub's ending on. */
  synchronized void remove(C consumer, boolean told) {
    members.remove(consumer);
    failureShown |= told;
  }

  /** The members themselves, for a caller that holds the lock. */
  Collection<C> members() {
    return members;
  }

  boolean hasStarted() {
    return started;
  }

  synchronized void report(StageReport report) {
    int missing = (started ? 1 : quorum) - members.size();
    if (missing > 0) {
      report.waitsFor(missing == 1 ? "a consumer" : missing + " consumers");
    }
  }

  @Nullable Ending ending() {
    return ending;
  }

  /** Returns the consumers to wake. A failure may follow completion, but nothing follows it. */
  synchronized List<C> end(@Nullable Throwable failure) {
    if (ending != null && (failure == null || ending.failure() != null)) {
      return List.of();
    }
    ending = new Ending(failure);
    return List.copyOf(members);
  }

  /** The hub's failure, once, if no consumer has seen it and none is there to. */
  synchronized @Nullable Throwable takeUnseenFailure() {
    if (ending == null || ending.failure() == null || failureShown || !members.isEmpty()) {
      return null;
    }
    failureShown = true;
    return ending.failure();
  }
}

package dev.weir.internal.operators.async;

import dev.weir.internal.island.StreamFuture;
import dev.weir.internal.step.StepReport;
import dev.weir.internal.util.Owed;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The calls that a step listens for, from the oldest to the newest, for a snapshot to show. */
final class PendingCalls<I, R> {
  private @Nullable Call<I, R> oldest;
  private @Nullable Call<I, R> newest;

  void add(Call<I, R> call, long now) {
    call.since = now;
    call.older = newest;
    if (newest == null) {
      oldest = call;
    } else {
      newest.newer = call;
    }
    newest = call;
  }

  void remove(Call<I, R> call) {
    if (call.older != null) {
      call.older.newer = call.newer;
    } else if (oldest == call) {
      oldest = call.newer;
    }
    if (call.newer != null) {
      call.newer.older = call.older;
    } else if (newest == call) {
      newest = call.older;
    }
    call.older = null;
    call.newer = null;
  }

  @Nullable Call<I, R> oldest() {
    return oldest;
  }

  void breakOffAll() {
    for (Call<I, R> call = oldest; call != null; call = call.newer) {
      call.breakOff();
    }
  }

  void report(StepReport report, long now) {
    Call<I, R> first = oldest;
    if (first != null) {
      report.oldestCall(Duration.ofNanos(now - first.since), () -> stackOf(first));
      report.waitsOn(report.isExact() ? debtors() : List.of(), false);
    }
  }

  /** Empty unless all are known. An actor's later answers are taken to wait behind its first. */
  private List<Object> debtors() {
    List<Object> debtors = new ArrayList<>();
    Set<Object> waitingActors = new HashSet<>();
    for (Call<I, R> call = oldest; call != null; call = call.newer) {
      Object debtor = StreamFuture.debtorOf(call.future);
      Owed owed = Owed.behind(call.future);
      if (debtor != null) {
        debtors.add(debtor);
        if (owed != null) {
          waitingActors.add(owed.actor);
        }
      } else if (owed == null || !waitingActors.contains(owed.actor)) {
        return List.of();
      }
    }
    return debtors;
  }

  private static List<StackTraceElement> stackOf(Call<?, ?> call) {
    Thread thread = call.thread;
    List<StackTraceElement> stack = thread == null ? List.of() : List.of(thread.getStackTrace());
    return call.thread == null ? List.of() : stack; // Or else the thread has gone on to other work.
  }
}

package dev.weir.internal.operators.async;

import dev.weir.function.Function;
import dev.weir.internal.step.Deadline;
import dev.weir.internal.step.StepReport;
import dev.weir.internal.util.Durations;
import dev.weir.stage.CallPolicy;
import dev.weir.stage.Materializer;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Makes attempts for each element, as a {@link CallPolicy} says. To the window an element is one
 * call, its {@link Job}, which settles with the last attempt. Until then the job is either waiting,
 * for its backoff and then for admission, or it has one attempt that is running.
 *
 * <p>An attempt that times out is abandoned: its job goes on, so its outcome counts for nothing.
 */
@SuppressWarnings("NullAway.Init") // The policy and the arrivals are made in onStart.
abstract class RetryingStep<I, O> extends WindowStep<I, O> {
  /** Each keeps a thread. */
  private static final int MOST_ABANDONED = 256;

  static final class Job<I, O> extends Call<I, O> implements Comparable<Job<I, O>> {
    private final long number;
    private int attempts;
    private long due;
    private @Nullable Call<Job<I, O>, O> attempt;

    Job(I element, long number, long due) {
      super(element);
      this.number = number;
      this.due = due;
    }

    @Override
    public int compareTo(Job<I, O> other) {
      return due != other.due ? Long.signum(due - other.due) : Long.compare(number, other.number);
    }
  }

  private final Function<? super Materializer, ? extends CallPolicy<? super I, ? super O>> policies;
  private final Queue<Job<I, O>> waiting = new PriorityQueue<>();
  private final PendingCalls<Job<I, O>, O> running = new PendingCalls<>();
  private final Deadline alarm = new Deadline();
  private CallPolicy<? super I, ? super O> policy;
  private Arrivals<Job<I, O>, O> outcomes;
  private @Nullable Duration timeout;
  private long jobs;
  private long retries;
  private int abandoned;

  /** The policy is not asked for admission before this time. */
  private long admissionAt;

  RetryingStep(
      int parallelism,
      boolean ordered,
      Function<? super Materializer, ? extends CallPolicy<? super I, ? super O>> policies) {
    super(parallelism, ordered);
    this.policies = policies;
  }

  /**
   * Makes the call. True if {@code attempt} has its outcome already; any other is added to {@code
   * target} in time. What this throws is no fault of the call, and fails the stream.
   */
  abstract boolean begin(Call<Job<I, O>, O> attempt, I element, Arrivals<Job<I, O>, O> target);

  @Override
  protected final void onStart() {
    outcomes = new Arrivals<>(waker(), late -> runOnIsland(() -> onOutcome(late)));
    admissionAt = now();
    try {
      policy = given(policies.apply(island.engine));
      timeout = policy.timeout().orElse(null);
    } catch (Throwable failure) {
      fail(failure);
    }
  }

  @Override
  public final boolean accept(I element) {
    if (isFailing() || hasEnded()) {
      discard(element); // It was asked for before the failure.
      return false;
    }
    Job<I, O> job = new Job<>(element, jobs++, now());
    addCall(job);
    waiting.add(job);
    beginDueAttempts();
    return advance();
  }

  @Override
  protected final void onWake() {
    if (!hasEnded()) {
      alarm.isReached(this);
      takeOutcomes(outcomes.takeAll());
      abandonOverdueAttempts();
      beginDueAttempts();
    }
    super.onWake();
  }

  /** A job that fails at once may be due again at once, so this takes a bounded number. */
  private void beginDueAttempts() {
    for (int left = waiting.size(); left > 0 && mayBegin(); left--) {
      if (now() - nextBeginning() < 0 || !isAdmitted()) {
        break;
      }
      attempt(waiting.remove());
    }
    setAlarm();
  }

  private boolean mayBegin() {
    return !waiting.isEmpty()
        && abandoned < MOST_ABANDONED
        && !isFailing()
        && !hasEnded()
        && !island.isBeingShutDown();
  }

  private long nextBeginning() {
    long due = waiting.element().due;
    return due - admissionAt > 0 ? due : admissionAt;
  }

  private boolean isAdmitted() {
    try {
      long wait = Durations.nanos(given(policy.admit()));
      admissionAt = now() + wait;
      return wait == 0;
    } catch (Throwable failure) {
      return fail(failure);
    }
  }

  private void attempt(Job<I, O> job) {
    Call<Job<I, O>, O> attempt = new Call<>(job);
    retries += job.attempts > 0 ? 1 : 0;
    job.attempts += job.attempts < Integer.MAX_VALUE ? 1 : 0;
    long began = now();
    boolean over;
    try {
      over = begin(attempt, job.element, outcomes);
    } catch (Throwable refusal) {
      discard(job.element);
      fail(refusal);
      return;
    }
    if (over) {
      judge(job, attempt.result, attempt.failure);
    } else {
      job.attempt = attempt;
      running.add(attempt, began);
    }
  }

  private void takeOutcomes(@Nullable Call<Job<I, O>, O> oldest) {
    for (Call<Job<I, O>, O> attempt = oldest; attempt != null; attempt = attempt.next) {
      onOutcome(attempt);
    }
  }

  private void onOutcome(Call<Job<I, O>, O> attempt) {
    int threads = attempt.work == null ? 0 : 1;
    island.blockingCalls -= threads;
    Job<I, O> job = attempt.element;
    if (job.attempt == attempt) {
      job.attempt = null;
      running.remove(attempt);
      judge(job, attempt.result, attempt.failure);
    } else {
      abandoned -= threads;
    }
  }

  /** All have the same time, so the oldest is the first to run out of it. */
  private void abandonOverdueAttempts() {
    while (timeout != null && running.oldest() != null && !hasEnded()) {
      if (now() - nextTimeout() < 0) {
        return;
      }
      Call<Job<I, O>, O> attempt = Objects.requireNonNull(running.oldest());
      Job<I, O> job = attempt.element;
      job.attempt = null;
      running.remove(attempt);
      abandoned += attempt.work == null ? 0 : 1;
      attempt.breakOff();
      String text = "Attempt " + job.attempts + " of " + describe() + " took over " + timeout;
      judge(job, null, new TimeoutException(text));
    }
  }

  private long nextTimeout() {
    return Objects.requireNonNull(running.oldest()).since
        + Durations.nanos(Objects.requireNonNull(timeout));
  }

  private void setAlarm() {
    boolean begins = mayBegin();
    boolean timesOut = timeout != null && running.oldest() != null && !hasEnded();
    if (begins && !(timesOut && nextTimeout() - nextBeginning() < 0)) {
      alarm.set(this, nextBeginning());
    } else if (timesOut) {
      alarm.set(this, nextTimeout());
    } else {
      alarm.clear();
    }
  }

  /** Settles {@code job} with the outcome of its latest attempt, or has it wait for another. */
  private void judge(Job<I, O> job, @Nullable O result, @Nullable Throwable failure) {
    try {
      Throwable fault = failure != null ? failure : faultOf(result);
      if (fault == null) {
        job.result = result;
      } else if (!(fault instanceof Exception cause)) {
        job.failure = fault;
      } else if (hasEnded()) {
        discard(job.element); // It might have had another attempt, so its failure is no news.
      } else if (island.isBeingShutDown()) {
        waiting.add(job); // For the abort, which is on its way, to discard.
        return;
      } else if (waitsAgain(job, cause)) {
        return;
      } else {
        policy.giveUp(job.element, cause);
      }
    } catch (Throwable thrown) {
      job.failure = thrown;
    }
    conclude(job);
  }

  /** What keeps {@code result} from being a good one, if anything. */
  @Nullable Exception faultOf(@Nullable O result) throws Exception {
    return result == null ? null : given(policy.failureIn(result)).orElse(null);
  }

  private boolean waitsAgain(Job<I, O> job, Exception cause) throws Exception {
    Optional<Duration> delay = given(policy.retryAfter(cause, job.attempts));
    if (delay.isPresent()) {
      job.due = now() + Durations.nanos(delay.get());
      waiting.add(job);
    }
    return delay.isPresent();
  }

  @Override
  protected final void onStop(@Nullable Throwable cause) {
    alarm.disarm();
    super.onStop(cause);
    for (Job<I, O> job = waiting.poll(); job != null; job = waiting.poll()) {
      discard(job.element);
    }
    if (outcomes != null) {
      takeOutcomes(outcomes.close());
    }
    if (running.oldest() != null) {
      island.run.failures.expectInterrupts();
      running.breakOffAll();
    }
  }

  @Override
  final void reportPending(int calls, StepReport report) {
    long now = now();
    int inProgress = calls - waiting.size();
    if (waiting.isEmpty()) {
      report.waitsFor(inProgress == 1 ? "a call" : inProgress + " calls");
    } else if (abandoned >= MOST_ABANDONED) {
      report.waitsFor(abandoned + " calls that timed out, and ignore their interrupt");
    } else {
      report.waitsFor(now - admissionAt < 0 ? "its rate limit" : "the backoff before a retry");
    }
    report.note(inProgress + " running, " + waiting.size() + " waiting, " + retries + " retries");
    running.report(report, now);
    if (alarm.isSet()) {
      report.mayBeWoken();
    }
  }
}

package dev.weir.tests.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/** The end of one run. The test's thread makes the requests, and any thread may signal. */
public final class Consumer implements Subscriber<Integer> {
  /** How the test's thread lets a library run until a future is complete. */
  interface Waiter {
    void await(CompletableFuture<?> future) throws Exception;
  }

  private final Pipeline pipeline;
  private final List<Integer> elements = new ArrayList<>();
  private final CompletableFuture<Subscription> subscription = new CompletableFuture<>();
  private final CompletableFuture<String> end = new CompletableFuture<>();
  private CompletableFuture<Void> served = new CompletableFuture<>();
  private int requested;

  Consumer(Pipeline pipeline) {
    this.pipeline = pipeline;
  }

  public boolean makesRequests() {
    return !pipeline.requests().isEmpty();
  }

  Outcome consume(Waiter waiter) throws Exception {
    if (makesRequests()) {
      waiter.await(subscription);
      for (int turn = 0; !end.isDone(); turn++) {
        waiter.await(request(pipeline.requests().get(turn % pipeline.requests().size())));
      }
    }
    waiter.await(end);
    synchronized (this) {
      return new Outcome(List.copyOf(elements), end.join());
    }
  }

  private CompletableFuture<?> request(int n) {
    CompletableFuture<Void> next = new CompletableFuture<>();
    synchronized (this) {
      if (end.isDone()) {
        return end;
      }
      requested += n;
      served = next;
    }
    subscription.join().request(n);
    return next;
  }

  @Override
  public void onSubscribe(Subscription given) {
    subscription.complete(given);
  }

  @Override
  public synchronized void onNext(Integer element) {
    if (end.isDone()) {
      return;
    }
    elements.add(element);
    if (!makesRequests()) {
      return;
    }
    if (elements.size() > requested) {
      finish(Outcome.BROKEN + "emitted more than was requested");
    } else if (elements.size() == pipeline.cancelAfter()) {
      finish(Outcome.CANCELLED);
      subscription.join().cancel();
    } else if (elements.size() == requested) {
      served.complete(null);
    }
  }

  @Override
  public void onComplete() {
    finish(Outcome.COMPLETED);
  }

  /** The libraries' own exceptions agree in their simple names, not in their messages. */
  @Override
  public void onError(Throwable failure) {
    finish(
        Outcome.FAILED
            + (failure instanceof Planned
                ? failure.getMessage()
                : failure instanceof IllegalArgumentException
                    ? failure.toString()
                    : failure.getClass().getSimpleName()));
  }

  /** For a sink's future, which may wrap the failure. */
  public void onResult(Object done, Throwable failure) {
    if (failure == null) {
      onComplete();
    } else {
      onError(failure instanceof CompletionException ? failure.getCause() : failure);
    }
  }

  private synchronized void finish(String how) {
    end.complete(how);
    served.complete(null);
  }
}

package dev.weir.remote.internal.streams;

import dev.weir.Done;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An end that waits for its ref to be run. The first run and the timeout race for it here, so
 * exactly one of them happens. Any thread may call.
 */
final class Offer implements Origin {
  /** Either the end that waits, or the reason why none does. */
  record State(@Nullable Consumer<Signal> end, Refusal refusal) {}

  private final AtomicReference<State> state;
  private final CompletableFuture<Done> settled = new CompletableFuture<>();

  Offer(Consumer<Signal> end) {
    state = new AtomicReference<>(new State(end, Refusal.ALREADY_RUN));
  }

  private Offer(Refusal refusal) {
    state = new AtomicReference<>(new State(null, refusal));
    settled.complete(Done.getInstance());
  }

  /** Stands for one that a node no longer knows. */
  static Offer forgotten() {
    return new Offer(Refusal.FORGOTTEN);
  }

  /** Takes the end for a run. Only the first caller finds one in the result. */
  State claim() {
    return close(Refusal.ALREADY_RUN);
  }

  /** False if the ref has been run meanwhile. */
  boolean expire() {
    return close(Refusal.TIMED_OUT).end() != null;
  }

  private State close(Refusal from) {
    State closed = new State(null, from);
    State before = state.getAndUpdate(now -> now.end() == null ? now : closed);
    settle();
    return before;
  }

  /** Nothing waits any more. An end that has stopped can still tell a late run why. */
  void settle() {
    settled.complete(Done.getInstance());
  }

  void whenSettled(Runnable action) {
    settled.thenRun(action);
  }

  @Override
  public void connect(Consumer<Signal> target) {
    State found = claim();
    Consumer<Signal> end = found.end();
    if (end == null) {
      target.accept(new Signal.Lost(found.refusal().toException(LocalLink.PEER)));
      return;
    }
    // The target is in this very call, so it sends nothing before the origin has heard too.
    target.accept(new Signal.Opened(new LocalLink(end)));
    end.accept(new Signal.Opened(new LocalLink(target)));
  }
}

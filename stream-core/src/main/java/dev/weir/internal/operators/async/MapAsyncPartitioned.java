package dev.weir.internal.operators.async;

import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.internal.util.Futures;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** As {@link MapAsync}, with one future at a time for each partition. */
public final class MapAsyncPartitioned<I, P, O> extends WindowStep<I, O> {
  private final Function<? super I, ? extends P> partitioner;
  private final Function2<? super I, ? super P, ? extends CompletionStage<? extends O>> function;

  /** Has a key for exactly the partitions that have a future pending. */
  private Map<P, Queue<Turn<I, P, O>>> busy = new HashMap<>();

  private static final class Turn<I, P, O> extends Call<I, O> {
    final P partition;

    /** The calls of this partition that have not begun. */
    final Queue<Turn<I, P, O>> waiting;

    Turn(I element, P partition, Queue<Turn<I, P, O>> waiting) {
      super(element);
      this.partition = partition;
      this.waiting = waiting;
    }
  }

  public MapAsyncPartitioned(
      int parallelism,
      boolean ordered,
      Function<? super I, ? extends P> partitioner,
      Function2<? super I, ? super P, ? extends CompletionStage<? extends O>> function) {
    super(parallelism, ordered);
    this.partitioner = partitioner;
    this.function = function;
  }

  @Override
  public boolean accept(I element) {
    if (isFailing()) {
      discard(element); // It was asked for before the failure.
      return false;
    }
    try {
      enqueue(element, given(partitioner.apply(element)));
    } catch (Throwable failure) {
      failOn(element, failure);
    }
    return advance();
  }

  private void enqueue(I element, P partition) {
    Queue<Turn<I, P, O>> waiting = busy.get(partition);
    boolean idle = waiting == null;
    if (waiting == null) {
      waiting = new ArrayDeque<>(1);
      busy.put(partition, waiting);
    }
    Turn<I, P, O> turn = new Turn<>(element, partition, waiting);
    addCall(turn);
    waiting.add(turn);
    if (idle) {
      beginNext(turn);
    }
  }

  @Override
  @SuppressWarnings("unchecked") // This step makes no other calls.
  void onSettled(Call<I, O> call) {
    super.onSettled(call);
    beginNext((Turn<I, P, O>) call);
  }

  /** Works through the partition of {@code member}, until a future is pending or none is left. */
  private void beginNext(Turn<I, P, O> member) {
    while (!isFailing() && !hasEnded()) {
      Turn<I, P, O> turn = member.waiting.poll();
      if (turn == null) {
        busy.remove(member.partition);
        return;
      }
      try {
        CompletionStage<? extends O> future = given(function.apply(turn.element, turn.partition));
        CompletableFuture<? extends O> done = Futures.ifDone(future);
        if (done == null) {
          await(future, turn);
          return;
        }
        turn.result = done.join();
      } catch (Throwable failure) {
        turn.failure = Futures.unwrap(failure);
        onFailure(turn);
      }
      turn.settled = true;
      super.onSettled(turn);
    }
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    super.onStop(cause);
    for (Queue<Turn<I, P, O>> waiting : busy.values()) {
      for (Turn<I, P, O> turn : waiting) {
        discard(turn.element);
      }
    }
  }
}

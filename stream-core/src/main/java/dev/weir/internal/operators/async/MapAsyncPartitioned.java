package dev.weir.internal.operators.async;

import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.graph.Attributes;
import dev.weir.internal.engine.StageLeaf;
import dev.weir.internal.operators.FlowStage;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Futures;
import dev.weir.stage.GraphStageLogic;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** As {@link MapAsync}, with one future at a time for each partition. */
public final class MapAsyncPartitioned<I, P, O> extends FlowStage<I, O>
    implements StageLeaf.TakesFunction {
  private final int parallelism;
  private final boolean ordered;
  private final Function<? super I, ? extends P> partitioner;
  private final Function2<? super I, ? super P, ? extends CompletionStage<? extends O>> function;

  public MapAsyncPartitioned(
      int parallelism,
      boolean ordered,
      Function<? super I, ? extends P> partitioner,
      Function2<? super I, ? super P, ? extends CompletionStage<? extends O>> function) {
    super(ordered ? "mapAsyncPartitioned" : "mapAsyncPartitionedUnordered");
    Arguments.positive(parallelism, "parallelism");
    this.parallelism = parallelism;
    this.ordered = ordered;
    this.partitioner = Arguments.notNull(partitioner, "partitioner");
    this.function = Arguments.notNull(function, "function");
  }

  @Override
  public Object function() {
    return function;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic(attributes);
  }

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

  private final class Logic extends WindowLogic<I, O> {
    /** Has a key for exactly the partitions that have a future pending. */
    private final Map<P, Queue<Turn<I, P, O>>> busy = new HashMap<>();

    Logic(Attributes attributes) {
      super(MapAsyncPartitioned.this, attributes, parallelism, ordered);
    }

    @Override
    public void onPush() {
      I element = grab(in);
      try {
        enqueue(element, notNull(partitioner.apply(element)));
      } catch (Throwable failure) {
        supervise(failure, element);
      }
      advance();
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
    @SuppressWarnings("unchecked") // This logic makes no other calls.
    void onSettled(Call<I, O> call) {
      super.onSettled(call);
      beginNext((Turn<I, P, O>) call);
    }

    /** Works through the partition of {@code member}, until a future is pending or none is left. */
    private void beginNext(Turn<I, P, O> member) {
      while (!isClosed(out)) {
        Turn<I, P, O> turn = member.waiting.poll();
        if (turn == null) {
          busy.remove(member.partition);
          return;
        }
        try {
          CompletionStage<? extends O> future =
              notNull(function.apply(turn.element, turn.partition));
          CompletableFuture<? extends O> done = ifDone(future);
          if (done == null) {
            await(future, turn);
            return;
          }
          turn.result = done.join();
        } catch (Throwable failure) {
          supervise(Futures.unwrap(failure), turn.element);
        }
        turn.settled = true;
        super.onSettled(turn);
      }
    }

    @Override
    public void postStop() {
      super.postStop();
      busy.values().forEach(waiting -> waiting.forEach(turn -> discard(turn.element)));
    }
  }
}

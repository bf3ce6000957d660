package dev.weir.actors.stream;

import dev.weir.NotUsed;
import dev.weir.actors.internal.Check;
import dev.weir.actors.internal.Refs;
import dev.weir.function.Function2;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.Supervision;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.Scheduler;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import dev.weir.stage.StageReport;
import dev.weir.stage.TimerGraphStageLogic;
import dev.weir.stream.Flow;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/**
 * The asking flows of {@link ActorFlow}. A failure would overtake the answers that wait in {@code
 * mapAsync}, so the actor's end travels behind them as an element, and only then becomes one.
 */
final class Asking {
  private enum Marker {
    ACTOR_STOPPED
  }

  /** No signal says whether an idle upstream is about to complete, so it gets a moment to. */
  private static final Duration GRACE = Duration.ofMillis(50);

  private Asking() {}

  @SuppressWarnings(
      "unchecked") // All but the marker are inputs before mapAsync, and outputs after.
  static <I, O> Flow<I, O, NotUsed> flow(
      int parallelism, ActorRef<?> actor, Function2<I, Scheduler, CompletionStage<O>> ask) {
    Check.atLeast(1, parallelism, "parallelism");
    Check.notNull(actor, "ref");
    Flow<Object, O, NotUsed> failAtMarker =
        Flow.<Object, O>fromFunction(
                outcome -> {
                  if (outcome == Marker.ACTOR_STOPPED) {
                    throw new WatchedActorTerminatedException(actor);
                  }
                  return (O) outcome;
                })
            .addAttributes(
                ActorAttributes.withSupervisionStrategy(Supervision.getStoppingDecider()));
    return Flow.<I, O, NotUsed>fromMaterializer(
            (materializer, attributes) ->
                Flow.fromGraph(new MarkEnd<I>(actor))
                    .<Object>mapAsync(
                        parallelism,
                        input ->
                            input == Marker.ACTOR_STOPPED
                                ? CompletableFuture.completedFuture(input)
                                : orMarker(ask.apply((I) input, materializer.scheduler()), actor))
                    .via(failAtMarker)
                    .addAttributes(Attributes.onDiscard(Marker.class, marker -> {})))
        .mapMaterializedValue(future -> NotUsed.getInstance());
  }

  /** The answer is subscribed to first, so one that was given before the stop wins. */
  private static CompletionStage<Object> orMarker(CompletionStage<?> answer, ActorRef<?> actor) {
    // Of the answer's own kind, which a snapshot can follow.
    CompletableFuture<Object> outcome = answer.toCompletableFuture().newIncompleteFuture();
    answer.whenComplete(
        (value, failure) -> {
          if (failure == null) {
            outcome.complete(value);
          } else if (Refs.hasStopped(actor)) {
            outcome.complete(Marker.ACTOR_STOPPED);
          } else {
            outcome.completeExceptionally(failure);
          }
        });
    Cancellable watch = actor.onTermination(() -> outcome.complete(Marker.ACTOR_STOPPED));
    outcome.whenComplete((value, failure) -> watch.cancel());
    return outcome;
  }

  /** Passes elements on, and emits the marker if the actor has stopped and upstream stays idle. */
  private static final class MarkEnd<T> extends GraphStage<FlowShape<T, Object>> {
    private final Inlet<T> in = Inlet.create("ask.in");
    private final Outlet<Object> out = Outlet.create("ask.out");
    private final ActorRef<?> actor;

    MarkEnd(ActorRef<?> actor) {
      this.actor = actor;
    }

    @Override
    public FlowShape<T, Object> shape() {
      return FlowShape.of(in, out);
    }

    @Override
    public String toString() {
      return "ask";
    }

    @Override
    public GraphStageLogic createLogic(Attributes attributes) {
      return new Logic();
    }

    private final class Logic extends TimerGraphStageLogic implements InHandler, OutHandler {
      private boolean stopped;
      private Duration grace = Duration.ZERO;

      Logic() {
        super(shape());
        setHandlers(in, out, this);
      }

      @Override
      public void preStart() {
        getStageActor(
                (sender, terminated) -> {
                  stopped = true;
                  scheduleOnce(Marker.ACTOR_STOPPED, grace);
                })
            .watch(actor);
      }

      @Override
      public void onPush() {
        grace = GRACE;
        push(out, grab(in));
      }

      @Override
      public void onPull() {
        pull(in);
        if (stopped) {
          scheduleOnce(Marker.ACTOR_STOPPED, grace);
        }
      }

      @Override
      public void onTimer(Object marker) {
        if (isAvailable(out)) {
          push(out, marker);
          cancel(in, new WatchedActorTerminatedException(actor));
          complete(out);
        }
      }

      @Override
      public void report(StageReport report) {
        report.note("watches " + actor.path());
      }
    }
  }
}

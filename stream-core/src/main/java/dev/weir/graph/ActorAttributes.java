package dev.weir.graph;

import dev.weir.function.Function;
import dev.weir.graph.Attributes.Attribute;
import dev.weir.internal.blueprint.Placement;
import dev.weir.internal.util.Arguments;
import dev.weir.runtime.Dispatcher;
import java.time.Duration;

/** Attributes that say where stages run, how long they wait, and what happens when code throws. */
public final class ActorAttributes {
  /** See {@link ActorAttributes#withSupervisionStrategy}. */
  public record SupervisionStrategy(Function<Throwable, Supervision.Directive> decider)
      implements Attribute {
    public SupervisionStrategy {
      Arguments.notNull(decider, "decider");
    }
  }

  private ActorAttributes() {}

  /** Runs a graph on an island of its own, on {@code dispatcher}. */
  public static Attributes dispatcher(Dispatcher dispatcher) {
    return Attributes.apply(
        new Placement.OnDispatcher(Arguments.notNull(dispatcher, "dispatcher")));
  }

  /** Runs a graph on an island of its own, on the materializer's dispatcher for blocking work. */
  public static Attributes blockingDispatcher() {
    return Attributes.apply(new Placement.OnBlockingDispatcher());
  }

  /** Lets {@code decider} say what an operator does when its function throws. */
  public static Attributes withSupervisionStrategy(
      Function<Throwable, Supervision.Directive> decider) {
    return Attributes.apply(new SupervisionStrategy(decider));
  }

  /** How long a substream may wait to be run: see {@link SubscriptionTimeout}. */
  public static Attributes streamSubscriptionTimeout(Duration timeout) {
    return Attributes.apply(new SubscriptionTimeout(timeout));
  }
}

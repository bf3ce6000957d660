package dev.weir.graph;

import dev.weir.function.Function;
import dev.weir.graph.Attributes.Attribute;
import dev.weir.internal.util.Arguments;
import dev.weir.runtime.Dispatcher;

/** Attributes that say where stages run and what happens when user code throws. */
public final class ActorAttributes {
  /** Puts a graph on an island of its own, on a certain dispatcher. */
  public sealed interface Placement extends Attribute {}

  /** See {@link ActorAttributes#dispatcher}. */
  public record OnDispatcher(Dispatcher dispatcher) implements Placement {
    public OnDispatcher {
      Arguments.notNull(dispatcher, "dispatcher");
    }
  }

  /** See {@link ActorAttributes#blockingDispatcher}. */
  public record OnBlockingDispatcher() implements Placement {}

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
    return Attributes.apply(new OnDispatcher(dispatcher));
  }

  /** Runs a graph on an island of its own, on the materializer's dispatcher for blocking work. */
  public static Attributes blockingDispatcher() {
    return Attributes.apply(new OnBlockingDispatcher());
  }

  /** Lets {@code decider} say what an operator does when its function throws. */
  public static Attributes withSupervisionStrategy(
      Function<Throwable, Supervision.Directive> decider) {
    return Attributes.apply(new SupervisionStrategy(decider));
  }
}

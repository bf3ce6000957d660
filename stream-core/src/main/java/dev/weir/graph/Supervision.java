package dev.weir.graph;

import dev.weir.function.Function;
import dev.weir.graph.ActorAttributes.SupervisionStrategy;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Suppress;
import java.util.Optional;

/** What an operator does when user code throws. The element at fault is always discarded. */
public final class Supervision {
  /** A decider's answer. */
  public enum Directive {
    /** Fail the stream. This is the default. */
    STOP,
    /** Go on with the next element. */
    RESUME,
    /** Forget the operator's state, and go on with the next element. */
    RESTART
  }

  private Supervision() {}

  /** Fail the stream. This is the default. */
  public static Directive stop() {
    return Directive.STOP;
  }

  /** Go on with the next element. */
  public static Directive resume() {
    return Directive.RESUME;
  }

  /** Forget the operator's state, and go on with the next element. */
  public static Directive restart() {
    return Directive.RESTART;
  }

  /** A decider that answers every failure with {@link #stop}. */
  public static Function<Throwable, Directive> getStoppingDecider() {
    return failure -> Directive.STOP;
  }

  /** A decider that answers every failure with {@link #resume}. */
  public static Function<Throwable, Directive> getResumingDecider() {
    return failure -> Directive.RESUME;
  }

  /** A decider that answers every failure with {@link #restart}. */
  public static Function<Throwable, Directive> getRestartingDecider() {
    return failure -> Directive.RESTART;
  }

  /**
   * Asks the decider in {@code attributes}. The answer is {@code STOP} if there is none, if the JVM
   * itself is in trouble, or if the decider throws, in which case {@code failure} carries what it
   * threw as suppressed.
   */
  public static Directive decide(Attributes attributes, Throwable failure) {
    Optional<SupervisionStrategy> strategy = attributes.getAttribute(SupervisionStrategy.class);
    if (strategy.isEmpty()
        || failure instanceof VirtualMachineError
        || failure instanceof LinkageError) {
      return Directive.STOP;
    }
    try {
      return Arguments.notNull(strategy.get().decider().apply(failure), "A decider's answer");
    } catch (Throwable thrown) {
      Suppress.onto(failure, thrown);
      return Directive.STOP;
    }
  }
}

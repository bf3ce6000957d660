package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.function.Effect;
import dev.weir.function.Function;
import org.jspecify.annotations.Nullable;

/** A behaviour that handles no message itself, and tells the actor what to do instead. */
abstract sealed class Instruction<T> extends Behavior<T> {
  static final Behavior<Object> SAME = new Stay();
  static final Behavior<Object> UNHANDLED = new Stay();

  /** Refuses what only refers to an earlier behaviour. */
  static <T> Behavior<T> requireInitial(Behavior<T> behavior) {
    if (Check.notNull(behavior, "behavior") instanceof Stay) {
      throw new IllegalArgumentException(
          "An actor cannot start as Behaviors.same() or Behaviors.unhandled()");
    }
    return behavior;
  }

  private static final class Stay extends Instruction<Object> {}

  static final class Setup<T> extends Instruction<T> {
    private final Function<? super ActorContext<T>, ? extends Behavior<T>> factory;

    Setup(Function<? super ActorContext<T>, ? extends Behavior<T>> factory) {
      this.factory = factory;
    }

    @Override
    boolean isDeferred() {
      return true;
    }

    @Override
    Behavior<T> unfold(ActorContext<T> context) throws Exception {
      return factory.apply(context);
    }
  }

  static final class Stop<T> extends Instruction<T> {
    final @Nullable Effect afterwards;

    Stop(@Nullable Effect afterwards) {
      this.afterwards = afterwards;
    }
  }
}

package dev.weir.internal.operators.transform;

import dev.weir.function.Creator;
import dev.weir.function.Function;
import dev.weir.internal.util.Arguments;
import org.jspecify.annotations.Nullable;

/**
 * A function of one run, made when it is first needed. {@link MapConcat} renews it on a restart.
 */
public final class RenewedFunction<I, O> implements Function<I, O> {
  private final Creator<? extends Function<? super I, ? extends O>> create;
  private @Nullable Function<? super I, ? extends O> current;

  public RenewedFunction(Creator<? extends Function<? super I, ? extends O>> create) {
    this.create = create;
  }

  @Override
  public O apply(I argument) throws Exception {
    if (current == null) {
      current = Arguments.notNull(create.create(), "The created function");
    }
    return current.apply(argument);
  }

  void forget() {
    current = null;
  }
}

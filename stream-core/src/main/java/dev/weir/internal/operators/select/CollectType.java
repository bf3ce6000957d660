package dev.weir.internal.operators.select;

import dev.weir.internal.step.Step;
import java.lang.invoke.MethodType;

/** Passes on the elements of one type. */
public final class CollectType<I, O> extends Step<I, O> {
  private final Class<O> type;

  public CollectType(Class<O> type) {
    this.type = type;
  }

  /** {@code Integer.class} for {@code int.class}, which no element is an instance of. */
  @SuppressWarnings("unchecked") // Both have the type Class<Integer>.
  public static <O> Class<O> boxed(Class<O> type) {
    return type.isPrimitive() ? (Class<O>) MethodType.methodType(type).wrap().returnType() : type;
  }

  @Override
  public boolean accept(I element) {
    return !type.isInstance(element) || next.accept(type.cast(element));
  }
}

package dev.weir.function;

import org.jspecify.annotations.Nullable;

/** A factory that may throw. */
@FunctionalInterface
public interface Creator<T extends @Nullable Object> {
  /** Makes a value. */
  T create() throws Exception;
}

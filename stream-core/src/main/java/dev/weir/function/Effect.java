package dev.weir.function;

/** An action that may throw. */
@FunctionalInterface
public interface Effect {
  void apply() throws Exception;
}

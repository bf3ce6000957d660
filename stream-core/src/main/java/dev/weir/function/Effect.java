package dev.weir.function;

/** An action that may throw. */
@FunctionalInterface
public interface Effect {
  /** Does the action. */
  void apply() throws Exception;
}

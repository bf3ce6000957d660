package dev.weir.internal.engine;

/** A scheduler that wants to know every engine that is built on it, as a simulation's does. */
public interface EngineTracker {
  void track(Engine engine);
}

package dev.weir.internal.step;

/** A source that holds elements which it has accepted from outside. */
public interface Drainable {
  /** Accepts no more, and completes after those that it has. Only its island may call. */
  void drain();
}

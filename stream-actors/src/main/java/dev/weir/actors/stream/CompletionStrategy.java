package dev.weir.actors.stream;

/** What becomes of an element that a source still holds when it is told to complete. */
public enum CompletionStrategy {
  /** It is discarded. */
  IMMEDIATELY,
  /** It is emitted first. */
  DRAINING;

  public static CompletionStrategy immediately() {
    return IMMEDIATELY;
  }

  public static CompletionStrategy draining() {
    return DRAINING;
  }
}

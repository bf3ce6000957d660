package dev.weir.actors.stream;

/** What becomes of an element that a source still holds when it is told to complete. */
public enum CompletionStrategy {
  /** It is discarded. */
  IMMEDIATELY,
  /** It is emitted first. */
  DRAINING;

  /** Completes at once, and discards what the source holds. */
  public static CompletionStrategy immediately() {
    return IMMEDIATELY;
  }

  /** Emits what the source holds, and then completes. */
  public static CompletionStrategy draining() {
    return DRAINING;
  }
}

package dev.weir.snapshot;

/** How many elements a buffer holds, and how many it can. */
public record Fill(long held, long capacity) {
  @Override
  public String toString() {
    return held + " of " + capacity;
  }
}

package dev.weir.internal.island;

/** Makes a chain look at the outside world again. */
public interface Waker {
  /** Any thread may call, at any time. What it did before is visible to the chain. */
  void wake();
}

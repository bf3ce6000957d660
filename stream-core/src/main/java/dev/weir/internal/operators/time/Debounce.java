package dev.weir.internal.operators.time;

/** Passes on an element once no other has followed it for a time. */
public final class Debounce<T> extends Thinning<T> {
  private final long quietNanos;
  private long due;

  public Debounce(long quietNanos) {
    this.quietNanos = quietNanos;
  }

  @Override
  protected void onStart() {
    update();
  }

  /** The clock decides, since a timer is not heard while upstream keeps the island's thread. */
  @Override
  public boolean accept(T element) {
    long now = now();
    boolean wasQuiet = latest != null && now - due >= 0;
    if (wasQuiet) {
      onDeadline();
    }
    latest = element;
    due = now + quietNanos;
    deadline.set(this, due);
    return !wasQuiet || advance();
  }
}

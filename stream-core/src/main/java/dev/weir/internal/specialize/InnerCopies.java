package dev.weir.internal.specialize;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * The copies for the inner streams of one place in the code. Each stream may be too short to get
 * hot, but they mostly have the same steps; so once they are hot together, new ones are made of
 * copies from the start. Any thread may call.
 */
public final class InnerCopies {
  /** Making and ending a stream costs about as much as this many elements. */
  private static final int WORK_OF_A_STREAM = 16;

  /** Beyond so many positions the streams differ too much for copies to pay. */
  private static final int MAX_POSITIONS = 96;

  private static final ClassValue<InnerCopies> BY_FUNCTION =
      new ClassValue<>() {
        @Override
        protected InnerCopies computeValue(Class<?> function) {
          return new InnerCopies(function);
        }
      };

  /** For the streams themselves, and for the ports at their two ends. */
  public final Position graph;

  public final Position input;
  public final Position output;

  private final AtomicInteger positionsLeft = new AtomicInteger(MAX_POSITIONS);

  /** Racing runs lose some counts, which only delays the copies. */
  private long work;

  private InnerCopies(Class<?> function) {
    Specializer.Slot root = Specializer.rootSlot(function);
    graph = new Position(this, Specializer.partSlot(root, 0));
    input = new Position(this, Specializer.partSlot(root, 1));
    output = new Position(this, Specializer.partSlot(root, 2));
  }

  public static InnerCopies of(Class<?> function) {
    return BY_FUNCTION.get(function);
  }

  /** Another stream is about to be made. Returns whether to make it of copies. */
  public boolean countStream(long specializeAfter) {
    if (work >= specializeAfter) {
      return true;
    }
    work += WORK_OF_A_STREAM;
    return false;
  }

  /** Whether one more position may learn. */
  boolean takePosition() {
    return positionsLeft.get() > 0 && positionsLeft.getAndDecrement() > 0;
  }
}

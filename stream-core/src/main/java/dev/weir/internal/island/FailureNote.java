package dev.weir.internal.island;

import dev.weir.AbruptStreamTerminationException;
import dev.weir.NonFailureCancellation;
import dev.weir.graph.Attributes;
import dev.weir.internal.blueprint.Leaf;
import dev.weir.internal.util.Heap;

/** Says, among a failure's suppressed exceptions, which stage it came from. */
public final class FailureNote extends Exception {
  private static final long serialVersionUID = 1L;

  private FailureNote(String place) {
    super(place, null, false, false);
  }

  /** The first note stands: the stages that a failure then passes are not to blame. */
  public static void add(Throwable failure, Leaf leaf, Attributes attributes, Run run) {
    Heap.awaitRoomAfter(failure); // A failure is noted first, and then takes memory to pass on.
    if (failure instanceof NonFailureCancellation
        || failure instanceof AbruptStreamTerminationException
        || failure instanceof OutOfMemoryError) {
      return;
    }
    synchronized (failure) { // The lock of addSuppressed. Two streams may fail with one exception.
      for (Throwable suppressed : failure.getSuppressed()) {
        if (suppressed instanceof FailureNote) {
          return;
        }
      }
      String stream = run.name == null ? "" : ", in stream '" + run.name + "'";
      failure.addSuppressed(new FailureNote("Failed in " + leaf.describe(attributes) + stream));
    }
  }

  @Override
  @SuppressWarnings("OverrideThrowableToString") // In a stack trace, this class's name is noise.
  public String toString() {
    return String.valueOf(getMessage());
  }
}

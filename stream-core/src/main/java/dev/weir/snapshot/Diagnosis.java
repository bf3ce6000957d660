package dev.weir.snapshot;

import java.util.List;

/** Why a stream is not moving. */
public interface Diagnosis {
  /** From the best to the worst. A stream with several reasons has the worst. */
  enum Kind {
    /** It has work, or waits for a stream that has. */
    MOVING,
    /** A source has nothing to give. */
    IDLE,
    /** A stage waits for something outside, such as a future or a timer. */
    WAITING,
    /** A stage does not pull. */
    BACKPRESSURED,
    /** An island does not come back from user code, or gets no thread. */
    BLOCKED,
    /** Stages wait for each other in a cycle, so that no element can move. */
    DEADLOCKED
  }

  /** The sort of reason, for code to act on. */
  Kind kind();

  /** The reasons in plain words, the worst first. The wording may change between releases. */
  List<String> lines();

  /** The {@link StageSnapshot#id}s of the stages to blame, which may be in another stream. */
  List<Long> stages();

  /** The stack of a thread that is stuck in user code, or else empty. */
  List<StackTraceElement> stack();
}

package dev.weir.remote;

import dev.weir.actors.internal.Check;
import dev.weir.graph.Attributes;
import dev.weir.remote.internal.streams.Settings;
import java.time.Duration;

/** The settings of {@link StreamRefs}. Add them to an end, to its graph or to its materializer. */
public final class StreamRefAttributes {
  private StreamRefAttributes() {}

  /**
   * For the end that makes a ref: how long that may wait to be run. The default is 30 seconds. Once
   * the ref has been run it has no effect, however long the stream is silent.
   */
  public static Attributes subscriptionTimeout(Duration timeout) {
    return Attributes.apply(new Settings.SubscriptionTimeout(Check.positive(timeout, "timeout")));
  }

  /**
   * For the receiving end: how many elements may have been sent and not yet emitted. The default is
   * 8,192, or 256 for a ref that is run where it was made.
   */
  public static Attributes bufferCapacity(int elements) {
    return Attributes.apply(new Settings.BufferCapacity(Check.atLeast(1, elements, "elements")));
  }

  /**
   * For the receiving end: how many encoded bytes may have been sent and not yet emitted. One last
   * element may go beyond it. The default is 1 MiB.
   */
  public static Attributes bufferBytes(int bytes) {
    return Attributes.apply(new Settings.BufferBytes(Check.atLeast(1, bytes, "bytes")));
  }
}

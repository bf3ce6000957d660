package dev.weir.stage;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * The live counts of one stage. Any thread may call. Only Weir implements this interface, and may
 * add methods to it. What the stage is called is as in {@link dev.weir.snapshot.StageSnapshot}.
 */
public interface StageMeter {
  /** Unique in the JVM. */
  long id();

  /** The id of the stream that the stage is part of. */
  long streamId();

  /** The name of that stream, if it has one. */
  Optional<String> streamName();

  /** The names of the graphs that the stage is in, outermost first. */
  List<String> names();

  /** Such as {@code map}; for a custom stage, its {@code toString}. */
  String operator();

  /** Where the stage was declared, such as {@code Orders.java:42}. */
  Optional<String> site();

  /** How many elements it has emitted or, if it is a sink, received. */
  long elements();

  /** For how long it has had no demand, up to now. Of several outlets, the longest counts. */
  Duration backpressured();

  /** How many elements it has discarded. */
  long discards();

  /** Whether its code seems to be running now: a sample, for finding where the time goes. */
  boolean isRunning();
}

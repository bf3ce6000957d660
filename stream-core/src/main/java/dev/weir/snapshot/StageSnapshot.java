package dev.weir.snapshot;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** One operator or custom stage, fused or not; or an async boundary, called {@code async}. */
public interface StageSnapshot {
  /** Unique in a snapshot. A metered stage has the id of its meter in every snapshot. */
  long id();

  /** The id of the stream that it is part of. */
  long streamId();

  /** Such as {@code map}; for a custom stage, its {@code toString}. */
  String operator();

  /** The names of the graphs that it is in, outermost first. */
  List<String> names();

  /** Where it was declared, such as {@code Orders.java:42}. */
  Optional<String> site();

  /** Stages of a stream with the same number run on one thread at a time. */
  int island();

  /** How full its buffer is, if it has one. */
  Optional<Fill> buffer();

  /** For a stage that restarts a graph, how often it has. */
  OptionalLong restarts();

  /** What it waits for outside the stream, such as {@code a timer}. */
  Optional<String> waitsFor();

  /** What else it has to say of its state. */
  Optional<String> note();

  /** The operator, the names and the site, for a message. */
  String describe();
}

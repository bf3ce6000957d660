package dev.weir.snapshot;

import java.util.List;
import java.util.Optional;

/** One run of a graph, with its substreams. */
public interface StreamSnapshot {
  /** The same in every snapshot, and unique in the JVM. */
  long id();

  /** The name of the whole graph or, if that has none, the first name in it. */
  Optional<String> name();

  /** The stages that have not stopped. */
  List<StageSnapshot> stages();

  /** Why the stream is not moving, if it is not. */
  Diagnosis diagnosis();

  /** A number that is the same in two snapshots if the stream has had no turn between them. */
  long activity();

  /** What {@link Snapshot#explain} says of this stream. */
  String explain();
}

package dev.weir.snapshot;

import java.util.List;

/** The streams of one materializer, at about one moment. */
public interface Snapshot {
  /** The streams that have not ended, in the order of their ids. */
  List<StreamSnapshot> streams();

  /** The open connections, also those that join two streams through a hub. */
  List<ConnectionSnapshot> connections();

  /**
   * The stage with this {@link StageSnapshot#id}.
   *
   * @throws IllegalArgumentException if there is none
   */
  StageSnapshot stage(long id);

  /** When this was taken, on the materializer's clock. */
  long nanoTime();

  /** Says for each stream why it is not moving: the worst first, and twenty at most. */
  String explain();

  /** A Mermaid flowchart. */
  String toMermaid();

  /** A Graphviz digraph. */
  String toDot();
}

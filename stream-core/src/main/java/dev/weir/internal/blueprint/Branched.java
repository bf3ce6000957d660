package dev.weir.internal.blueprint;

import java.util.List;

/**
 * A flow made of a junction and one more source or sink, such as {@code concat(other)}. It has the
 * materialized value of that branch.
 */
public final class Branched extends Node {
  /** With two inlets if the branch is a source, and two outlets if it is a sink. */
  public final Leaf junction;

  /** Which of those two ports is the flow's own. */
  public final int open;

  public final Node branch;

  public Branched(Leaf junction, int open, Node branch) {
    super(1, 1, branch.plainSteps == 0 ? 0 : branch.plainSteps + 3, false);
    this.junction = junction;
    this.open = open;
    this.branch = branch;
  }

  /** The same graph in the general form. */
  public Composite toComposite() {
    boolean source = branch.inlets == 0;
    return new Composite(
        List.of(new Composite.Part(branch, true), new Composite.Part(junction, false)),
        List.of(source ? new Composite.Wire(0, 1 - open) : new Composite.Wire(1 - open, 0)),
        List.of(source ? open : 1),
        List.of(source ? 1 : open),
        values -> values.get(0));
  }
}

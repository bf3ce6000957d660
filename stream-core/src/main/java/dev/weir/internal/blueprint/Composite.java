package dev.weir.internal.blueprint;

import dev.weir.function.Function;
import java.util.List;

/**
 * Any number of parts, wired in any way. The parts' inlets are numbered through in the parts'
 * order, and so are their outlets. Whoever builds one uses every port exactly once: in a wire, or
 * as an open port.
 */
public final class Composite extends Node {
  /** A connection from a numbered outlet to a numbered inlet. */
  public record Wire(int outlet, int inlet) {}

  /**
   * One part.
   *
   * @param valueKept whether its materialized value can reach the composite's
   */
  public record Part(Node node, boolean valueKept) {}

  public final List<Part> parts;
  public final List<Wire> wires;
  public final List<Integer> openInlets;
  public final List<Integer> openOutlets;

  /** From the materialized values of all parts, in order, to the composite's. */
  public final Function<List<Object>, Object> combine;

  public Composite(
      List<Part> parts,
      List<Wire> wires,
      List<Integer> openInlets,
      List<Integer> openOutlets,
      Function<List<Object>, Object> combine) {
    super(openInlets.size(), openOutlets.size(), 0, false);
    this.parts = List.copyOf(parts);
    this.wires = List.copyOf(wires);
    this.openInlets = List.copyOf(openInlets);
    this.openOutlets = List.copyOf(openOutlets);
    this.combine = combine;
  }
}

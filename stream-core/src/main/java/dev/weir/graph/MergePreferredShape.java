package dev.weir.graph;

import dev.weir.internal.util.Arguments;
import java.util.ArrayList;
import java.util.List;

/** Numbered secondary inlets, then a preferred one, and one outlet. */
public final class MergePreferredShape<T> extends UniformFanInShape<T, T> {
  /** New ports, whose names start with {@code name}. */
  public MergePreferredShape(int secondaryPorts, String name) {
    super(
        withPreferred(secondaryPorts, Arguments.notNull(name, "name")),
        Outlet.<T>create(name + ".out"));
  }

  private MergePreferredShape(MergePreferredShape<T> original) {
    super(original);
  }

  private static List<Inlet<?>> withPreferred(int secondaryPorts, String name) {
    List<Inlet<?>> inlets = new ArrayList<>(Ports.inlets(name, secondaryPorts));
    inlets.add(Inlet.create(name + ".preferred"));
    return inlets;
  }

  /** The inlet whose elements go first. */
  public Inlet<T> preferred() {
    return inlet(n());
  }

  /** How many secondary inlets there are. */
  @Override
  public int n() {
    return super.n() - 1;
  }

  @Override
  public MergePreferredShape<T> deepCopy() {
    return new MergePreferredShape<>(this);
  }
}

package dev.weir.internal.blueprint;

import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import org.jspecify.annotations.Nullable;

/** A node with attributes that all its stages inherit. */
public final class Attributed extends Node {
  public final Node inner;

  /** A stage's own defaults: setting attributes overrides them, but does not remove them. */
  private final Attributes initial;

  private final Attributes set;

  /** The defaults and what was set, together. */
  public final Attributes all;

  public final boolean startsIsland;

  /** The name that was set here, if any. */
  public final @Nullable String name;

  Attributed(Node inner, Attributes initial, Attributes set) {
    this(inner, initial, set, initial.and(set));
  }

  private Attributed(Node inner, Attributes initial, Attributes set, Attributes all) {
    super(
        inner.inlets,
        inner.outlets,
        startsIsland(all) || all.getAttribute(ResumeOnWakingThread.class).isPresent()
            ? 0
            : inner.plainSteps,
        inner.simple);
    this.inner = inner;
    this.initial = initial;
    this.set = set;
    this.all = all;
    this.startsIsland = startsIsland(all);
    this.name = nameIn(set);
  }

  /** The most specific name, if there is one. */
  public static @Nullable String nameIn(Attributes attributes) {
    Attributes.Name name = attributes.getAttribute(Attributes.Name.class).orElse(null);
    return name == null ? null : name.name();
  }

  private static boolean startsIsland(Attributes attributes) {
    return attributes.getAttribute(Attributes.AsyncBoundary.class).isPresent()
        || attributes.getAttribute(Placement.class).isPresent();
  }

  /** {@code node} with defaults that {@link #withOwnAttributes} leaves in place. */
  public static Node withDefaults(Node node, Attributes initial) {
    return initial == Attributes.none() ? node : new Attributed(node, initial, Attributes.none());
  }

  @Override
  public Attributes attributes() {
    return set;
  }

  @Override
  public Node withOwnAttributes(Attributes attributes) {
    return new Attributed(inner, initial, attributes);
  }

  /** The attributes stay outermost, so that they can still be replaced. */
  @Override
  public Node mapValue(Function<?, ?> function) {
    return new Attributed(inner.mapValue(function), initial, set);
  }
}

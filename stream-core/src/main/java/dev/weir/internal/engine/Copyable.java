package dev.weir.internal.engine;

/**
 * A link in a line of direct calls, which the {@link Specializer} may replace by an instance of a
 * copy of its class. So it has one constructor, with a parameter of the same name for each final
 * field; it has no lambda and no inner class that captures it; no signature in it names the class;
 * and it never hands out {@code this}.
 */
abstract class Copyable {
  /** Whether a copy of this class could run faster than the class itself. */
  protected boolean gainsFromCopy() {
    return true;
  }

  /** Whether the links after this one choose its copy too, so that the JIT can inline them. */
  boolean inlinesNext() {
    return true;
  }

  /** Makes {@code following}, which is of the same kind, the next in the line. */
  abstract void link(Copyable following);
}

package dev.weir.stage;

/** A base class for an inlet's handler. */
public abstract class AbstractInHandler implements InHandler {
  /** For subclasses. */
  protected AbstractInHandler() {}
}

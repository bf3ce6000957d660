package dev.weir.stage;

/** A base class for an outlet's handler. */
public abstract class AbstractOutHandler implements OutHandler {
  /** For subclasses. */
  protected AbstractOutHandler() {}
}

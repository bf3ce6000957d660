package dev.weir.stage;

/** A base class for one handler of both an inlet and an outlet. */
public abstract class AbstractInOutHandler implements InHandler, OutHandler {
  /** For subclasses. */
  protected AbstractInOutHandler() {}
}

package dev.weir.stage;

/** A base class for an inlet's handler. */
public abstract class AbstractInHandler implements InHandler {
  protected AbstractInHandler() {}
}

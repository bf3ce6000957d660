package dev.weir.tests.comparison;

/** The supervision attribute on one operator. */
public enum Decider {
  INHERITED,
  STOP,
  RESUME,
  RESTART;

  Decider within(Decider outer) {
    return this == INHERITED ? outer : this;
  }
}

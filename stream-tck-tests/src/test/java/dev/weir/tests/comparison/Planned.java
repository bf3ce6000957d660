package dev.weir.tests.comparison;

/** A failure that a pipeline was built to have. Its message says where it arose. */
public final class Planned extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Planned(String message) {
    super(message, null, false, false);
  }
}

package dev.weir.tests.faults;

/** An element that counts what becomes of it. */
final class Token {
  /** From 1 on, in the order in which a run makes them. */
  final int id;

  /** How often it reached a sink, or user code took it out of the stream. */
  int delivered;

  int discarded;

  Token(int id) {
    this.id = id;
  }

  boolean isEven() {
    return id % 2 == 0;
  }

  @Override
  public String toString() {
    return "#" + id;
  }
}

package dev.weir.tests.comparison.accounting;

import java.util.ArrayList;
import java.util.List;

/** An element that remembers what became of it. */
final class Token {
  static final String DISCARDED = "discarded";

  final String origin;
  final int value;

  /** Each branch after a broadcast accounts for the element by itself. */
  final int branches;

  final List<String> fates = new ArrayList<>();

  Token(String origin, int value, int branches) {
    this.origin = origin;
    this.value = value;
    this.branches = branches;
  }

  /** User code takes it out of the stream: to deliver it, to leave it out, or to make another. */
  int use() {
    fates.add("used");
    return value;
  }

  @Override
  public String toString() {
    return value + " from " + origin + ", " + (fates.isEmpty() ? "never seen again" : fates);
  }
}

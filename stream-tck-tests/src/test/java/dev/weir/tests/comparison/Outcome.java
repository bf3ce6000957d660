package dev.weir.tests.comparison;

import java.util.List;
import java.util.concurrent.TimeoutException;

/** What the consumer of one run saw. */
public record Outcome(List<Integer> elements, String end) {
  static final String COMPLETED = "completed";
  static final String CANCELLED = "cancelled";
  static final String FAILED = "failed: ";
  static final String BROKEN = "broken: ";

  /** The run hung, left a stage behind, or broke a rule. */
  public boolean broken() {
    return end.startsWith(BROKEN);
  }

  /** Only a run on real time can. */
  boolean timedOut() {
    return end.equals(BROKEN + TimeoutException.class.getName());
  }

  public boolean failed() {
    return end.startsWith(FAILED);
  }

  public boolean completed() {
    return end.equals(COMPLETED);
  }

  public boolean cancelled() {
    return end.equals(CANCELLED);
  }

  boolean isPrefixOf(Outcome other) {
    return elements.size() <= other.elements.size()
        && elements.equals(other.elements.subList(0, elements.size()));
  }

  @Override
  public String toString() {
    return end + ", after " + elements.size() + " " + elements;
  }
}

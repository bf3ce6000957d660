package dev.weir.tests.faults;

import dev.weir.tests.faults.Fault.Moment;
import java.util.EnumMap;
import java.util.Map;

/** Counts the moments of a run, and says at which its fault strikes. */
final class Trigger {
  private final Fault fault;
  private final int point;
  private final Map<Moment, Integer> passed = new EnumMap<>(Moment.class);

  /** The fault strikes at the {@code point}th moment of its kind, counted from 0. */
  Trigger(Fault fault, int point) {
    this.fault = fault;
    this.point = point;
  }

  int count(Moment moment) {
    return passed.getOrDefault(moment, 0);
  }

  boolean strikesAt(Moment moment) {
    int index = count(moment);
    passed.put(moment, index + 1);
    return fault.moment == moment && (fault.lasts() ? index >= point : index == point);
  }

  /** Whether the run came as far as its fault. */
  boolean hasStruck() {
    return fault != Fault.NONE && count(fault.moment) > point;
  }

  @Override
  public String toString() {
    return fault + " at " + point;
  }
}

package dev.weir.bench;

import java.util.List;

/** What the rows make of a list of numbers. */
final class Batches {
  private Batches() {}

  static int total(List<Integer> batch) {
    int total = 0;
    for (int number : batch) {
      total += number;
    }
    return total;
  }

  static int peak(List<Integer> batch) {
    int peak = 0;
    for (int number : batch) {
      peak = Math.max(peak, number);
    }
    return peak;
  }
}

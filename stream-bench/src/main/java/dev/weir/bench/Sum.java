package dev.weir.bench;

import java.util.List;
import java.util.stream.Stream;

/** The mutable accumulator that every workload ends in. */
final class Sum {
  long total;

  /** Sums that different threads add to must not share a cache line. */
  @SuppressWarnings("unused")
  private long a1, a2, a3, a4, a5, a6, a7;

  void add(int number) {
    total += number;
  }

  Sum plus(int number) {
    add(number);
    return this;
  }

  static long of(List<Sum> sums) {
    return sums.stream().mapToLong(sum -> sum.total).sum();
  }

  static List<Sum> several(int count) {
    return Stream.generate(Sum::new).limit(count).toList();
  }
}

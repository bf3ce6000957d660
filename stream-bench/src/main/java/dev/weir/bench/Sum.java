package dev.weir.bench;

import java.util.List;
import java.util.stream.Stream;

/** The mutable accumulator that every workload ends in. */
final class Sum {
  long total;

  void add(int number) {
    total += number;
  }

  static long of(List<Sum> sums) {
    return sums.stream().mapToLong(sum -> sum.total).sum();
  }

  static List<Sum> several(int count) {
    return Stream.generate(Sum::new).limit(count).toList();
  }
}

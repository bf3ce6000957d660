package dev.weir.bench;

import java.util.concurrent.CompletableFuture;

/** The sum of a known number of messages. Only their receiver may add. */
final class Tally {
  final CompletableFuture<Long> result = new CompletableFuture<>();
  private final Sum sum = new Sum();
  private int left;

  Tally(int count) {
    left = count;
  }

  /** True for the last one. */
  boolean add(int number) {
    sum.add(number);
    return --left == 0 && result.complete(sum.total);
  }
}

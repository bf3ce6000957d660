package dev.weir.bench;

import java.time.Duration;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * The everyday rows, as one library writes them. Each returns the sum of what reached its sinks.
 */
interface Everyday {
  /** For timers that are set and never due. */
  Duration MINUTE = Duration.ofMinutes(1);

  int BATCH = 100;
  int BREADTH = 16;
  int KEYS = 1_000;
  int BATCH_PER_KEY = 50;
  int QUEUE = 1_024;

  long words(List<String> lines);

  long within(List<Integer> input);

  long timeout(List<Integer> input);

  long buffer(List<Integer> input);

  long merge(List<Integer> left, List<Integer> right);

  long concat(List<Integer> left, List<Integer> right);

  long zipMapped(List<Integer> input);

  long alsoTo(List<Integer> input);

  long diamond(List<Integer> input);

  long flatMerge(List<List<Integer>> parts);

  long flatSingle(List<Integer> input);

  long fallback(List<List<Integer>> parts);

  /** What is emitted depends on timing, so the caller's sink picks out what is certain. */
  void switchMap(List<List<Integer>> parts, IntConsumer sink);

  default long window(List<Integer> input) {
    throw new UnsupportedOperationException();
  }

  long perKey(List<Integer> input);

  default long restart(List<Integer> input) {
    throw new UnsupportedOperationException();
  }

  long bridge(List<Integer> input);

  /** The calling thread offers, and tries again while the queue is full. */
  default long queue(List<Integer> input) {
    throw new UnsupportedOperationException();
  }
}

package dev.weir.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;

/**
 * One row's work on one library.
 *
 * @param expected the result, worked out without any library
 * @param units what the time of one run is divided by
 */
record Workload(Callable<Long> run, long expected, long units) {
  /** Kept in a plain ArrayList, as users' data is. */
  static final List<Integer> INPUT = numbers(200_000);

  private static final int SHORT_STREAMS = 1_000;
  private static final int DURABLE_MESSAGES = 20_000;
  private static final int SCALED_ELEMENTS = 2_000_000;

  static Workload of(Row row, Library library) throws IOException {
    long size = INPUT.size();
    long total = total(INPUT);
    return switch (row) {
      case CHAIN, CHAIN_FRESH -> new Workload(() -> library.chain(INPUT), chainByHand(), size);
      case ASYNC -> new Workload(() -> library.async(INPUT), total, size);
      case CUSTOM -> new Workload(() -> library.custom(INPUT), total, size);
      case MERGE_HUB -> merging(library, INPUT, 4);
      case PRODUCERS_100 -> merging(library, numbers(SCALED_ELEMENTS), 100);
      case PRODUCERS_10000 -> merging(library, numbers(SCALED_ELEMENTS), 10_000);
      case SHORT -> {
        List<Integer> input = numbers(10 * SHORT_STREAMS);
        List<List<Integer>> parts = split(input, SHORT_STREAMS);
        yield new Workload(() -> library.shortStreams(parts), total(input), SHORT_STREAMS);
      }
      case MAP_ASYNC ->
          new Workload(
              () -> library.mapAsync(INPUT, CompletableFuture::completedFuture), total, size);
      case MAP_ASYNC_POOL -> {
        ForkJoinPool pool = new ForkJoinPool(2);
        yield new Workload(
            () -> library.mapAsync(INPUT, n -> CompletableFuture.supplyAsync(() -> n, pool)),
            total,
            size);
      }
      case FLAT_MAP_CONCAT -> {
        List<List<Integer>> parts = split(INPUT, INPUT.size() / 10);
        yield new Workload(() -> library.flatMapConcat(parts), total + size, size);
      }
      case ZIP -> new Workload(() -> library.zip(INPUT), 2 * total, size);
      case GROUP_BY -> new Workload(() -> library.groupBy(INPUT), total + size, size);
      case BROADCAST_HUB -> new Workload(() -> library.broadcastHub(INPUT, 4), 4 * total, size);
      case CONSUMERS_100 -> broadcasting(library, 100);
      case CONSUMERS_10000 -> broadcasting(library, 10_000);
      case LINES -> {
        BigLog log = BigLog.get();
        yield new Workload(() -> library.lines(log.path()), log.lines(), log.lines());
      }
      case PING_PONG -> new Workload(() -> Actors.of(library).pingPong(INPUT), total, size);
      case FAN_IN -> {
        List<List<Integer>> parts = split(INPUT, 4);
        yield new Workload(() -> Actors.of(library).fanIn(parts), total, size);
      }
      case DELIVERY -> new Workload(() -> Actors.of(library).delivery(INPUT), total, size);
      case DELIVERY_DURABLE -> {
        List<Integer> input = numbers(DURABLE_MESSAGES);
        yield new Workload(() -> DurableDelivery.run(input), total(input), DURABLE_MESSAGES);
      }
      case START, IDLE -> throw new IllegalArgumentException(row + " has a benchmark of its own");
    };
  }

  private static Workload merging(Library library, List<Integer> input, int producers) {
    List<List<Integer>> parts = split(input, producers);
    return new Workload(() -> library.mergeHub(parts), total(input), input.size());
  }

  /** Counts each delivery, and makes as many whatever the number of consumers. */
  private static Workload broadcasting(Library library, int consumers) {
    List<Integer> input = numbers(5 * SCALED_ELEMENTS / consumers);
    return new Workload(
        () -> library.broadcastHub(input, consumers),
        consumers * total(input),
        (long) consumers * input.size());
  }

  private static long chainByHand() {
    return INPUT.stream()
        .mapToLong(n -> (n + 1) * 3L)
        .filter(n -> n % 4 == 0)
        .map(n -> n - 1)
        .sum();
  }

  private static List<Integer> numbers(int count) {
    return new ArrayList<>(IntStream.range(0, count).boxed().toList());
  }

  private static long total(List<Integer> numbers) {
    return numbers.stream().mapToLong(n -> n).sum();
  }

  private static List<List<Integer>> split(List<Integer> numbers, int count) {
    int each = numbers.size() / count;
    List<List<Integer>> parts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      parts.add(new ArrayList<>(numbers.subList(i * each, (i + 1) * each)));
    }
    return parts;
  }
}

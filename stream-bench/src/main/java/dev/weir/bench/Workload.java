package dev.weir.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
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
record Workload(Callable<?> run, Object expected, long units) {
  /** Kept in a plain ArrayList, as users' data is. */
  static final List<Integer> INPUT = numbers(200_000);

  private static final int SHORT_STREAMS = 1_000;
  private static final int DURABLE_MESSAGES = 20_000;
  private static final int ORDERS = 100_000;
  private static final int LOG_LINES = 100_000;

  /** The same whatever the number of members, so that joining has the same share in each row. */
  private static final int ELEMENTS_PER_HUB_MEMBER = 1_000;

  /** Completes the futures. Its threads are daemons, and start on first use. */
  static final ForkJoinPool POOL = new ForkJoinPool(2);

  /** Every run is checked, so no library can be quick by being wrong. */
  void runAndCheck() throws Exception {
    Object result = run.call();
    if (!expected.equals(result)) {
      throw new IllegalStateException("A run gave " + result + ", not " + expected);
    }
  }

  static Workload of(Row row, Library library) throws IOException {
    if (row.group == Group.EVERYDAY) {
      return new EverydayWorkloads(library, INPUT.size()).of(row);
    } else if (row.group == Group.PIPELINES) {
      return new PipelineWorkloads(library, ORDERS).of(row);
    }
    long size = INPUT.size();
    long total = total(INPUT);
    return switch (row) {
      case CHAIN, CHAIN_FRESH, CHAIN_METERED -> chain(library, INPUT);
      case CHAIN_LONG -> chain(library, numbers(10 * INPUT.size()));
      case ASYNC, ASYNC_METERED -> async(library, INPUT);
      case ASYNC_LONG -> async(library, numbers(10 * INPUT.size()));
      case MAPS_10 -> new Workload(() -> library.maps(INPUT, 10), total + 10 * size, size);
      case MAPS_100 -> new Workload(() -> library.maps(INPUT, 100), total + 100 * size, size);
      case CUSTOM, CUSTOM_METERED -> new Workload(() -> library.custom(INPUT, 10), total, size);
      case CUSTOM_100 -> new Workload(() -> library.custom(INPUT, 100), total, size);
      case MERGE_HUB -> {
        List<List<Integer>> parts = split(INPUT, 4);
        yield new Workload(() -> library.mergeHub(parts), total, size);
      }
      case PRODUCERS_100 -> producers(library, 100);
      case PRODUCERS_1000 -> producers(library, 1_000);
      case PRODUCERS_10000 -> producers(library, 10_000);
      case SHORT -> {
        List<Integer> input = numbers(10 * SHORT_STREAMS);
        List<List<Integer>> parts = split(input, SHORT_STREAMS);
        yield new Workload(() -> library.shortStreams(parts), total(input), SHORT_STREAMS);
      }
      case CALL -> {
        List<Integer> input = numbers(10 * SHORT_STREAMS);
        List<List<Integer>> parts = split(input, SHORT_STREAMS);
        yield new Workload(() -> calls(library, parts), total(input) + input.size(), SHORT_STREAMS);
      }
      case MAP_ASYNC, MAP_ASYNC_METERED ->
          new Workload(
              () -> library.mapAsync(INPUT, CompletableFuture::completedFuture), total, size);
      case POOL ->
          new Workload(
              () -> library.mapAsync(INPUT, n -> CompletableFuture.supplyAsync(() -> n, POOL)),
              total,
              size);
      case END_TO_END -> {
        AccessLog log = new AccessLog(LOG_LINES, POOL);
        yield new Workload(() -> library.endToEnd(log).summary(), log.expected(), LOG_LINES);
      }
      case FLAT_MAP_CONCAT -> {
        List<List<Integer>> parts = split(INPUT, INPUT.size() / 10);
        yield new Workload(() -> library.flatMapConcat(parts), total + size, size);
      }
      case ZIP -> new Workload(() -> library.zip(INPUT), 2 * total, size);
      case GROUP_BY -> new Workload(() -> library.groupBy(INPUT), total + size, size);
      case BROADCAST_HUB -> new Workload(() -> library.broadcastHub(INPUT, 4), 4 * total, size);
      case CONSUMERS_100 -> consumers(library, 100);
      case CONSUMERS_1000 -> consumers(library, 1_000);
      case CONSUMERS_10000 -> consumers(library, 10_000);
      case LINES -> {
        BigLog log = BigLog.get();
        yield new Workload(() -> library.lines(log.path()), log.characters(), log.lines());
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
      default -> throw new IllegalArgumentException(row + " has a benchmark of its own");
    };
  }

  private static long calls(Library library, List<List<Integer>> parts) throws Exception {
    long total = 0;
    for (List<Integer> part : parts) {
      total += library.call(part);
    }
    return total;
  }

  private static Workload chain(Library library, List<Integer> input) {
    long expected =
        input.stream().mapToLong(n -> (n + 1) * 3L).filter(n -> n % 4 == 0).map(n -> n - 1).sum();
    return new Workload(() -> library.chain(input), expected, input.size());
  }

  private static Workload async(Library library, List<Integer> input) {
    return new Workload(() -> library.async(input), total(input), input.size());
  }

  private static Workload producers(Library library, int count) {
    List<Integer> each = numbers(ELEMENTS_PER_HUB_MEMBER);
    List<List<Integer>> parts = Collections.nCopies(count, each);
    return new Workload(
        () -> library.mergeHub(parts), count * total(each), (long) count * each.size());
  }

  private static Workload consumers(Library library, int count) {
    List<Integer> each = numbers(ELEMENTS_PER_HUB_MEMBER);
    return new Workload(
        () -> library.broadcastHub(each, count), count * total(each), (long) count * each.size());
  }

  /** From 1, because a sum would not miss a 0. */
  static List<Integer> numbers(int count) {
    return new ArrayList<>(IntStream.rangeClosed(1, count).boxed().toList());
  }

  static long total(List<Integer> numbers) {
    return numbers.stream().mapToLong(n -> n).sum();
  }

  static <T> List<List<T>> split(List<T> all, int count) {
    int each = all.size() / count;
    List<List<T>> parts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      parts.add(new ArrayList<>(all.subList(i * each, (i + 1) * each)));
    }
    return parts;
  }
}

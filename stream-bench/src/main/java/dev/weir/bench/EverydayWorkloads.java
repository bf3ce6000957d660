package dev.weir.bench;

import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** The input and the expected result of each everyday row. */
final class EverydayWorkloads {
  private final Library library;
  private final List<Integer> input;

  /** The size must be a multiple of ten. */
  EverydayWorkloads(Library library, int size) {
    this.library = library;
    input = Workload.numbers(size);
  }

  Workload of(Row row) {
    List<List<Integer>> halves = Workload.split(input, 2);
    List<List<Integer>> tens = Workload.split(input, input.size() / 10);
    int half = input.size() / 2;
    IntToLongFunction plusOne = n -> n + 1L;
    IntToLongFunction plusOneIfEven = n -> (n + 1) % 2 == 0 ? n + 1L : 0;
    IntToLongFunction plusOneOrTwo = n -> n <= half ? n + 1L : n + 2L;
    return switch (row) {
      case WORDS -> {
        List<String> lines = tens.stream().map(EverydayWorkloads::line).toList();
        yield summing(rows -> rows.words(lines), n -> n < 1_000 ? 0 : String.valueOf(n).length());
      }
      case WITHIN -> summing(rows -> rows.within(input), plusOne);
      case TIMEOUT -> summing(rows -> rows.timeout(input), plusOneIfEven);
      case BUFFER -> summing(rows -> rows.buffer(input), plusOneIfEven);
      case MERGE -> summing(rows -> rows.merge(halves.get(0), halves.get(1)), plusOneOrTwo);
      case CONCAT -> summing(rows -> rows.concat(halves.get(0), halves.get(1)), plusOneOrTwo);
      case ZIP_MAPPED -> summing(rows -> rows.zipMapped(input), n -> 2L * n + 3);
      case ALSO_TO ->
          summing(rows -> rows.alsoTo(input), n -> n + 1 + plusOneIfEven.applyAsLong(n));
      case DIAMOND -> summing(rows -> rows.diamond(input), n -> n + 1L + (n % 2 == 0 ? n : 0));
      case FLAT_MERGE -> summing(rows -> rows.flatMerge(tens), plusOne);
      case FLAT_SINGLE -> summing(rows -> rows.flatSingle(input), n -> n);
      case FALLBACK -> summing(rows -> rows.fallback(tens), plusOne);
      case SWITCH -> switching(tens);
      case WINDOW ->
          summing(
              rows -> rows.window(input),
              n -> (n + 1) % Everyday.BATCH == 0 || n == input.size() ? n : 0);
      case PER_KEY -> summing(rows -> rows.perKey(input), n -> n);
      case RESTART -> summing(rows -> rows.restart(input), plusOne);
      case BRIDGE -> summing(rows -> rows.bridge(input), n -> n);
      case QUEUE -> summing(rows -> rows.queue(input), n -> n);
      default -> throw new IllegalArgumentException(row + " is no everyday row");
    };
  }

  /** A row to whose sum each number of the input adds its share. */
  private Workload summing(ToLongFunction<Everyday> run, IntToLongFunction share) {
    long expected = input.stream().mapToLong(share::applyAsLong).sum();
    return new Workload(() -> run.applyAsLong(library.everyday()), expected, input.size());
  }

  /** Only the last inner source is certain to run to its end. */
  private Workload switching(List<List<Integer>> parts) {
    List<Integer> last = parts.get(parts.size() - 1);
    int firstOfLast = last.get(0);
    return new Workload(
        () -> {
          Sum sum = new Sum();
          library.everyday().switchMap(parts, n -> sum.add(n >= firstOfLast ? n : 0));
          return sum.total;
        },
        Workload.total(last),
        parts.size());
  }

  private static String line(List<Integer> words) {
    return words.stream().map(String::valueOf).collect(Collectors.joining(" "));
  }
}

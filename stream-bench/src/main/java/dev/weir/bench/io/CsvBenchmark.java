package dev.weir.bench.io;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.StringArrayHandler;
import dev.weir.csv.Csv;
import dev.weir.io.FileIO;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;

/** Reads a large file beside FastCSV alone. docs/csv.md has the method and the figures. */
public final class CsvBenchmark {
  private static final long FILE_BYTES = 1_000_000_000;
  private static final List<String> NAMES =
      List.of("Ada Byron", "Zoë Müller", "Smith, John", "Li Wei", "Olu Ade", "Mary O'Neil");
  private static final List<String> NOTES =
      List.of(
          "",
          "leave at the door",
          "gift",
          "call first",
          "the \"blue\" one",
          "",
          "floor 2\nring twice");

  private CsvBenchmark() {}

  /** Counts every cell and every character, so that no reader can leave any out. */
  private static final class Tally {
    long sum;

    Tally add(List<String> row) {
      for (int i = 0; i < row.size(); i++) {
        sum += 1 + row.get(i).length();
      }
      return this;
    }
  }

  public static void main(String[] arguments) throws Exception {
    Path file = Files.createTempFile("weir-bench", ".csv");
    try {
      long expected = writeOrders(file);
      new Rounds()
          .add("Weir", () -> rate(file, expected, () -> weir(file)))
          .add("FastCSV alone", () -> rate(file, expected, () -> alone(file)))
          .print("rows of a 1 GB file, MB a second", 1, 3);
    } finally {
      Files.delete(file);
    }
  }

  private static long weir(Path file) {
    CompletionStage<Tally> tally =
        FileIO.fromPath(file).via(Csv.parseRows()).runFold(new Tally(), Tally::add);
    return tally.toCompletableFuture().join().sum;
  }

  private static long alone(Path file) throws IOException {
    Tally tally = new Tally();
    try (CsvReader<String[]> rows = CsvReader.builder().build(StringArrayHandler.of(), file)) {
      for (String[] row : rows) {
        tally.add(Arrays.asList(row));
      }
    }
    return tally.sum;
  }

  private static double rate(Path file, long expected, Callable<Long> reader) throws Exception {
    long start = System.nanoTime();
    long sum = reader.call();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (sum != expected) {
      throw new IllegalStateException("Counted " + sum + ", but the file has " + expected);
    }
    return Files.size(file) / 1e6 / seconds;
  }

  /** Repeats 50,000 made-up orders, and returns the tally of the whole file. */
  private static long writeOrders(Path file) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    Tally tally = new Tally();
    for (int i = 0; i < 50_000; i++) {
      List<String> row = order(random);
      tally.add(row);
      text.append(String.join(",", row.stream().map(CsvBenchmark::quoted).toList())).append("\r\n");
    }
    byte[] block = text.toString().getBytes(StandardCharsets.UTF_8);
    long copies = FILE_BYTES / block.length + 1;
    try (OutputStream out = Files.newOutputStream(file)) {
      for (long i = 0; i < copies; i++) {
        out.write(block);
      }
    }
    return copies * tally.sum;
  }

  private static List<String> order(Random random) {
    return List.of(
        Integer.toString(random.nextInt(100_000_000)),
        String.format(
            Locale.ROOT, "2024-%02d-%02d", 1 + random.nextInt(12), 1 + random.nextInt(28)),
        NAMES.get(random.nextInt(NAMES.size())),
        "user" + random.nextInt(1_000_000) + "@example.com",
        "SKU-" + random.nextInt(100_000),
        Integer.toString(1 + random.nextInt(20)),
        random.nextInt(500) + "." + (10 + random.nextInt(90)),
        NOTES.get(random.nextInt(NOTES.size())));
  }

  private static String quoted(String cell) {
    return cell.matches("[^,\"\n]*") ? cell : '"' + cell.replace("\"", "\"\"") + '"';
  }
}

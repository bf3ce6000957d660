package dev.weir.examples.demo;

import dev.weir.stream.Flow;
import dev.weir.stream.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Running totals of a log that is still being written. */
final class Following {
  private static final int LINES_PER_UPDATE = 10_000;
  private static final Duration TIME_PER_UPDATE = Duration.ofMillis(500);

  private Following() {}

  static Source<String, ?> totals(Path file, Flow<String, Optional<Request>, ?> parser) {
    return LogFiles.follow(file)
        .filter(line -> !line.isBlank())
        .via(parser)
        .groupedWithin(LINES_PER_UPDATE, TIME_PER_UPDATE)
        .statefulMapConcat(
            () -> {
              Totals totals = new Totals();
              return lines -> {
                lines.forEach(totals::add);
                return List.of(totals.oneLine());
              };
            });
  }

  /** Throws what the stream failed with. */
  static void run(Path file, Flow<String, Optional<Request>, ?> parser) {
    if (Files.notExists(file)) {
      Terminal.note(file + ": no such file yet; waiting for it");
    }
    totals(file, parser)
        .takeWhile(line -> !System.out.checkError()) // Whoever read the output has gone.
        .runForeach(line -> Terminal.print(List.of(line)))
        .toCompletableFuture()
        .join();
  }
}

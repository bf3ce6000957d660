package dev.weir.bench;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Times a whole JVM, with default flags, that runs one small stream and exits. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter.
public class StartBenchmark {
  @Param("start/Weir")
  public String cell;

  @Benchmark
  public void run() throws IOException, InterruptedException {
    String library = Cell.parse(cell).library();
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                classPath(library),
                SmallPrograms.class.getName() + "$On" + library)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String printed =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    if (process.waitFor() != 0 || !printed.equals("110")) {
      throw new IllegalStateException(cell + " printed '" + printed + "'");
    }
  }

  /** Only the jars that this library needs, so that none pays for searching another's. */
  private static String classPath(String library) {
    String own =
        switch (library) {
          case "Weir" -> "stream-core|jctools";
          case "Pekko" -> "pekko-(?!actor-typed)|scala|config";
          case "Reactor" -> "reactor";
          default -> "rxjava";
        };
    Pattern needed = Pattern.compile("stream-bench|reactive-streams|" + own);
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(jar -> needed.matcher(Path.of(jar).getFileName().toString()).find())
        .collect(Collectors.joining(File.pathSeparator));
  }
}

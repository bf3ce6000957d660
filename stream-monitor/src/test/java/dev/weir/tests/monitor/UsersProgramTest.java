package dev.weir.tests.monitor;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program with only the run-time dependencies works, prints no warning, and exits by itself. */
class UsersProgramTest {
  private static final String DEPENDENCY =
      ".*[/\\\\](stream-(core|monitor)[/\\\\]target[/\\\\](classes|.*jar)"
          + "|(reactive-streams|jctools-core|micrometer-\\w+|context-propagation|jackson-core"
          + "|HdrHistogram|jspecify|viz\\.js-graphviz-java)-[\\d.]+jar)";

  private static final String PROGRAM =
      """
      package user;

      import dev.weir.monitor.*;
      import dev.weir.stage.Materializer;
      import dev.weir.stream.*;
      import io.micrometer.context.ContextRegistry;
      import io.micrometer.core.instrument.simple.SimpleMeterRegistry;

      public class Main {
        public static void main(String[] arguments) throws Exception {
          var registry = new SimpleMeterRegistry();
          var local = new ThreadLocal<String>();
          ContextRegistry.getInstance().registerThreadLocalAccessor("local", local);
          StreamMetrics.start(Materializer.shared(), registry);
          ContextPropagation.start(Materializer.shared());
          var page = LivePage.start(Materializer.shared());

          local.set("carried");
          var seen = Source.single(1).map(n -> local.get()).runWith(Sink.head());
          System.out.println(seen.toCompletableFuture().join());
          Source.never().named("idle").run();
          System.out.println(registry.get("weir.stream.runs").gauge().value());
          for (var path : java.util.List.of("page.js", "graphviz/lite.render.js", "streams.json")) {
            try (var body = page.uri().resolve(path).toURL().openStream()) {
              System.out.println(body.readAllBytes().length > 100);
            }
          }
        }
      }
      """;
  private static final List<String> PRINTED = List.of("carried", "1.0", "true", "true", "true");

  private final String path =
      Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
          .filter(entry -> entry.matches(DEPENDENCY))
          .collect(joining(File.pathSeparator));

  @TempDir Path directory;

  @Test
  void onTheClassPath() throws Exception {
    Files.writeString(directory.resolve("Main.java"), PROGRAM);
    assertThat(run("javac", "-cp", path, "-d", "out", "Main.java")).isEmpty();
    assertThat(run("java", "-cp", path + File.pathSeparator + "out", "user.Main"))
        .isEqualTo(PRINTED);
  }

  @Test
  void onTheModulePath() throws Exception {
    Files.writeString(directory.resolve("Main.java"), PROGRAM);
    Files.writeString(
        directory.resolve("module-info.java"), "module user { requires dev.weir.monitor; }");
    assertThat(run("javac", "-p", path, "-d", "out", "module-info.java", "Main.java")).isEmpty();
    assertThat(run("java", "-p", path + File.pathSeparator + "out", "-m", "user/user.Main"))
        .isEqualTo(PRINTED);
  }

  private List<String> run(String tool, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", tool).toString());
    Path output = directory.resolve("output.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("has exited").isTrue();
      return Files.readAllLines(output);
    } finally {
      process.destroyForcibly();
    }
  }
}

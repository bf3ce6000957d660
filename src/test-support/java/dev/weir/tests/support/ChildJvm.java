package dev.weir.tests.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a main class in a JVM of its own: for a small heap, or for state that is global. */
public final class ChildJvm {
  private ChildJvm() {}

  /** Returns all that it printed, and fails unless it exits with 0. */
  public static String run(Class<?> main, List<String> jvmFlags, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:+ExitOnOutOfMemoryError", "-cp", System.getProperty("java.class.path")));
    command.addAll(jvmFlags);
    command.add(main.getName());
    command.addAll(List.of(arguments));
    Path output = Files.createTempFile("weir-child", ".txt");
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      boolean exited = process.waitFor(4, TimeUnit.MINUTES);
      String printed = Files.readString(output);
      if (!exited || process.exitValue() != 0) {
        throw new AssertionError(
            main.getName()
                + (exited ? " exited with " + process.exitValue() : " hung")
                + ":\n"
                + printed);
      }
      return printed.strip();
    } finally {
      process.destroyForcibly();
      Files.delete(output);
    }
  }
}

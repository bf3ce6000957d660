package dev.weir.tests.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Reads docs/operators.md. */
public final class OperatorList {
  private static final Path PAGE = Path.of("../docs/operators.md");
  private static final String HEADING = "## ";

  private OperatorList() {}

  public static List<String> sections() throws IOException {
    return Files.readAllLines(PAGE).stream()
        .filter(line -> line.startsWith(HEADING))
        .map(line -> line.substring(HEADING.length()))
        .toList();
  }

  /** The names in the first column of a section's tables. */
  public static List<String> namesUnder(String section) throws IOException {
    return Files.readAllLines(PAGE).stream()
        .dropWhile(line -> !line.equals(HEADING + section))
        .skip(1)
        .takeWhile(line -> !line.startsWith(HEADING))
        .filter(line -> line.startsWith("| `"))
        .flatMap(row -> Stream.of(row.substring(1, row.indexOf('|', 1)).split(",")))
        .map(name -> name.replace("`", "").strip())
        .toList();
  }
}

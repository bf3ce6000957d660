package dev.weir.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Writes the saved results into performance.md, and draws performance.svg. */
final class Page {
  static final String BEGIN = "<!-- results: begin -->";
  static final String END = "<!-- results: end -->";

  private Page() {}

  static void publish(Path saved, Path docs) throws IOException {
    Results older = saved(saved, 17);
    Results newer = saved(saved, 25);
    Path page = docs.resolve("performance.md");
    String text = Files.readString(page);
    int begin = text.indexOf(BEGIN);
    int end = text.indexOf(END);
    if (begin < 0 || end < begin) {
      throw new IOException(page + " needs the line " + BEGIN + " and, after it, " + END);
    }
    String results =
        String.join(
            "\n",
            BEGIN + "\n",
            "![The best peer's cost over Weir's, for each row](performance.svg)\n",
            section(older),
            section(newer),
            "");
    Files.writeString(docs.resolve("performance.svg"), Chart.of(older, newer));
    Files.writeString(page, text.substring(0, begin) + results + text.substring(end));
  }

  static Results saved(Path directory, int java) throws IOException {
    Results results = Results.load(directory, java);
    if (results.entries().isEmpty()) {
      throw new IOException(
          "No results of Java %d in %s: run ./bench with JAVA_HOME set to that JDK"
              .formatted(java, directory));
    }
    return results;
  }

  private static String section(Results results) {
    List<String> missing =
        Stream.of(Row.values()).filter(row -> !results.has(row)).map(row -> row.label).toList();
    return Tables.of(results)
        + (missing.isEmpty() ? "" : "\nNot measured: " + String.join(", ", missing) + ".\n");
  }
}

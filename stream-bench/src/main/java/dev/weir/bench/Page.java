package dev.weir.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes the saved results into performance.md, and draws performance.svg. */
final class Page {
  private static final List<Integer> VERSIONS = List.of(17, 25);

  private Page() {}

  /** Replaces the tables of these groups, and leaves the rest. Writes nothing if one fails. */
  static void publish(Path saved, Path docs, List<Group> groups) throws IOException {
    Path page = docs.resolve("performance.md");
    String text = Files.readString(page);
    for (Group group : groups) {
      text = group == Group.EXISTING ? withExisting(text, saved) : withGroup(text, saved, group);
    }
    if (groups.contains(Group.EXISTING)) {
      Files.writeString(
          docs.resolve("performance.svg"), Chart.of(saved(saved, 17), saved(saved, 25)));
    }
    Files.writeString(page, text);
  }

  /** Needs both versions, because they share the chart. */
  private static String withExisting(String text, Path saved) throws IOException {
    StringBuilder tables =
        new StringBuilder("![The best peer's cost over Weir's, for each row](performance.svg)\n");
    for (int java : VERSIONS) {
      Results results = saved(saved, java).of(Group.EXISTING);
      if (results.entries().isEmpty()) {
        throw new IOException("No results of Java " + java + " in the group existing");
      }
      tables.append('\n').append(Tables.of(results)).append(missing(Group.EXISTING, results));
    }
    return replace(text, "results", tables.toString());
  }

  /** A version that has no results keeps its table. */
  private static String withGroup(String text, Path saved, Group group) throws IOException {
    String updated = text;
    boolean found = false;
    for (int java : VERSIONS) {
      Results results = Results.load(saved, java).of(group);
      if (!results.entries().isEmpty()) {
        found = true;
        String table =
            String.join("; ", results.machines())
                + ".\n\n"
                + new GroupTable(group, results).markdown()
                + missing(group, results);
        updated = replace(updated, group.label() + ", Java " + java, table);
      }
    }
    if (!found) {
      throw new IOException(
          "No results of the group "
              + group.label()
              + " in "
              + saved
              + ": measure it, or name the groups to publish");
    }
    return updated;
  }

  private static String replace(String text, String section, String content) throws IOException {
    String opening = "<!-- " + section + ": begin -->";
    String closing = "<!-- " + section + ": end -->";
    int begin = text.indexOf(opening);
    int end = text.indexOf(closing);
    if (begin < 0 || end < begin) {
      throw new IOException(
          "performance.md needs the line " + opening + " and, after it, " + closing);
    }
    return text.substring(0, begin) + opening + "\n\n" + content + "\n" + text.substring(end);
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

  private static String missing(Group group, Results results) {
    List<String> missing = new ArrayList<>(group.rowLabels());
    results.entries().forEach(entry -> missing.remove(entry.row()));
    return missing.isEmpty() ? "" : "\nNot measured: " + String.join(", ", missing) + ".\n";
  }
}

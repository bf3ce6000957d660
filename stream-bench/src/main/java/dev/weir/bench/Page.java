package dev.weir.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes the saved results into the docs and the README, and draws performance.svg. */
final class Page {
  private static final List<Integer> VERSIONS = List.of(17, 25);

  private Page() {}

  /** Replaces the tables of these groups, and leaves the rest. Writes nothing if one fails. */
  static void publish(Path saved, Path project, List<Group> groups) throws IOException {
    Path performance = project.resolve("docs/performance.md");
    Map<Path, String> files = new LinkedHashMap<>();
    for (Group group : groups) {
      Path page = group == Group.CENSUS ? project.resolve("docs/census.md") : performance;
      String text = textOf(page, files);
      files.put(
          page,
          group == Group.EXISTING ? withExisting(text, saved) : withGroup(text, saved, group));
    }
    List<Results> both = List.of(Results.load(saved, 17), Results.load(saved, 25));
    if ((groups.contains(Group.EVERYDAY) || groups.contains(Group.PIPELINES))
        && both.stream().allMatch(Headline::isMeasured)) {
      for (Path page : List.of(performance, project.resolve("README.md"))) {
        files.put(page, replace(textOf(page, files), "headline", Headline.markdown(both)));
      }
      files.put(project.resolve("docs/performance.svg"), Chart.of(both.get(0), both.get(1)));
    }
    for (Map.Entry<Path, String> file : files.entrySet()) {
      Files.writeString(file.getKey(), file.getValue());
    }
  }

  private static String textOf(Path page, Map<Path, String> changed) throws IOException {
    return changed.containsKey(page) ? changed.get(page) : Files.readString(page);
  }

  /** Needs both versions, because they share the markers. */
  private static String withExisting(String text, Path saved) throws IOException {
    StringBuilder tables = new StringBuilder();
    for (int java : VERSIONS) {
      Results results = saved(saved, java).of(Group.EXISTING);
      if (results.entries().isEmpty()) {
        throw new IOException("No results of Java " + java + " in the group existing");
      }
      tables.append(tables.isEmpty() ? "" : "\n").append(Tables.of(results, Readership.USERS));
      tables.append(missing(Group.EXISTING, results));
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
                + new GroupTable(group, results).markdown(Readership.USERS)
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
      throw new IOException("A page needs the line " + opening + " and, after it, " + closing);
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

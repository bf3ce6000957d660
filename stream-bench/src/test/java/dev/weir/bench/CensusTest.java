package dev.weir.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CensusTest {
  /** Why an operator can have no row, and the operators that it holds for. */
  private static final Map<String, String> WITHOUT_A_ROW =
      Map.of(
          "it only builds, describes or runs a blueprint, and adds no stage",
          """
          via to runWith mapMaterializedValue named toMermaid toDot getAttributes withAttributes
          addAttributes upcast GraphDSL Source.fromGraph Source.upcast Flow.create Flow.of Flow.join
          Flow.fromGraph Flow.upcast Sink.fromGraph Sink.runWith Sink.mapMaterializedValue Sink.named
          Sink.getAttributes Sink.withAttributes Sink.addAttributes Sink.toMermaid Sink.toDot
          context.fromPairs context.create context.asSource context.asFlow context.via context.to
          context.runWith context.mapMaterializedValue context.named context.getAttributes
          context.withAttributes context.addAttributes context.toMermaid context.toDot
          """,
          "it is another spelling of async, or of a sink, which has a row",
          """
          Sink.async context.async Source.run Source.runForeach Source.runFold Source.runFoldAsync
          Source.runReduce Source.await Source.toList
          """,
          "one element at most passes, so there is no steady state",
          """
          Source.single Source.fromOption Source.empty Source.failed Source.never
          Source.completionStage Source.maybe Source.lazySingle Source.lazyCompletionStage Sink.head
          Sink.headOption Sink.cancelled Sink.never
          """,
          "Pekko 1.7.0 lacks it, and it runs the step of its namesake or of context.collect",
          """
          context.mapOption context.collectType context.collectFirst context.collectWhile context.take
          context.takeWhile context.takeUntil context.takeWithin context.limit context.limitWeighted
          context.drop context.dropWhile context.dropWithin context.dropRepeated
          """,
          "it emits only when a timer is due",
          "Source.tick",
          "the file system sets its pace; the row lines reads a file",
          "FileIO FollowSettings");

  private static final Map<String, String> PREFIXES =
      Map.of(
          "## Source",
          "Source.",
          "## Flow",
          "Flow.",
          "## Sink",
          "Sink.",
          "## With context",
          "context.");

  /** The names in the first column of each table. One that ends in Mat has its sibling's stage. */
  private static Set<String> documented() throws IOException {
    Set<String> names = new TreeSet<>();
    String prefix = "";
    for (String line : Files.readAllLines(Path.of("..", "docs", "operators.md"))) {
      if (line.startsWith("## ")) {
        prefix = PREFIXES.getOrDefault(line, "");
      } else if (line.startsWith("| `")) {
        var name =
            Pattern.compile("`(\\w+?)(Mat)?`").matcher(line.substring(0, line.indexOf('|', 1)));
        while (name.find()) {
          names.add(prefix + name.group(1));
        }
      }
    }
    return names;
  }

  @Test
  void everyDocumentedOperatorHasARowOrAReason() throws IOException {
    List<String> measured =
        CensusRow.all().stream().flatMap(row -> row.operators().stream()).toList();
    List<String> excused = new ArrayList<>();
    WITHOUT_A_ROW.values().forEach(names -> excused.addAll(List.of(names.strip().split("\\s+"))));
    Set<String> documented = documented();

    assertThat(measured).doesNotHaveDuplicates().doesNotContainAnyElementsOf(excused);
    assertThat(excused).isSubsetOf(documented);
    assertThat(
            documented.stream().filter(name -> !measured.contains(name) && !excused.contains(name)))
        .as("operators of docs/operators.md with no row in the census")
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Weir", "Pekko"})
  void everyRowGivesTheExpectedResult(String name) {
    SoftAssertions softly = new SoftAssertions();
    try (Library library = Library.named(name)) {
      for (CensusRow row : library.census(1_000)) {
        softly
            .assertThatCode(row.workload()::runAndCheck)
            .as(row.name())
            .doesNotThrowAnyException();
      }
    }
    softly.assertAll();
  }
}

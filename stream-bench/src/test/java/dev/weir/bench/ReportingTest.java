package dev.weir.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportingTest {
  private static final String BEGIN = "<!-- results: begin -->";
  private static final String END = "<!-- results: end -->";

  @TempDir Path directory;

  /** The times of Weir and of its peers, in the row's order. */
  private static List<Results.Entry> times(Row row, double... costs) {
    List<Results.Entry> entries = new ArrayList<>();
    for (int i = 0; i < costs.length; i++) {
      Figure figure = Figure.of(List.of(costs[i]));
      entries.add(new Results.Entry(row.label, row.libraries().get(i), Metric.TIME, figure, "A"));
    }
    return entries;
  }

  private static String judged(Results results) {
    return Tables.of(results, Readership.MAINTAINERS);
  }

  private Path docs(String file) throws IOException {
    return Files.createDirectories(directory.resolve("docs")).resolve(file);
  }

  @Test
  void aFigureIsTheMedianAndTheExtremes() {
    assertThat(Figure.of(List.of(9.0, 1.0, 2.0))).isEqualTo(new Figure(2, 1, 9));
    assertThat(Figure.of(List.of(9.0, 1.0, 2.0, 4.0))).isEqualTo(new Figure(3, 1, 9));
    assertThat(new Figure(6, 4, 8).over(new Figure(2, 1, 4))).isEqualTo(new Figure(3, 1, 8));
  }

  @Test
  void aNewRunReplacesItsOwnRowsAlone() throws IOException {
    new Results(17, times(Row.ZIP, 1, 2, 3, 4)).with(times(Row.CUSTOM, 5, 6)).save(directory);
    new Results(25, times(Row.ZIP, 9, 9)).save(directory);

    Results.load(directory, 17).with(times(Row.ZIP, 7, 8)).save(directory);

    assertThat(Results.load(directory, 17))
        .isEqualTo(new Results(17, times(Row.CUSTOM, 5, 6)).with(times(Row.ZIP, 7, 8)));
    assertThat(Results.load(directory, 25).entries()).isEqualTo(times(Row.ZIP, 9, 9));
  }

  @Test
  void aDamagedFileIsRefusedWithItsLine() throws IOException {
    Files.writeString(directory.resolve("java-17.tsv"), "\nzip\tWeir\n");

    assertThatThrownBy(() -> Results.load(directory, 17))
        .hasMessageEndingWith("java-17.tsv, line 2: 2 fields in place of 7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          17;  5.0; 0.5 | 0.5–0.5 | 1.5 | 5 | **behind a peer, misses the target**
          17; 14.9; 1.4 | 1.4–1.4 | 1.5 | 5 | **misses the target**
          17; 20.0; 2.0 | 2.0–2.0 | 1.5 | 5 | reaches the target
          25; 20.0; 2.0 | 2.0–2.0 | 3 | 5 | **misses the target**
          25; 50.0; 5.0 | 5.0–5.0 | 3 | 5 | reaches the aim
          """)
  void aRowIsJudgedBesideItsBestPeer(int java, double best, String ending) {
    assertThat(judged(new Results(java, times(Row.CHAIN, 10, 120, best, 80))))
        .contains(
            "| chain | ns per element | 10.0 | 120 | " + best + " | 80.0 |  | " + ending + " |\n");
  }

  @Test
  void aRowWithNoTargetIsStillMarkedWhenBehind() {
    assertThat(judged(new Results(17, times(Row.CHAIN_FRESH, 10, 30, 20, 9))))
        .contains("| 0.9 | 0.9–0.9 |  |  | **behind a peer** |");
  }

  @Test
  void growthPastItsLimitIsMarked() {
    Results results =
        new Results(17, times(Row.CONSUMERS_100, 10))
            .with(times(Row.CONSUMERS_1000, 11))
            .with(times(Row.CONSUMERS_10000, 30.01));

    assertThat(judged(results))
        .contains("| 10.0 | 11.0 | 1.1 | 1.25 | within it |")
        .contains("| 10.0 | 30.0 | 3.01 | 3 | **past the limit** |");
  }

  @Test
  void publishingReplacesOnlyWhatIsBetweenTheMarkers() throws Exception {
    new Results(17, times(Row.CUSTOM, 10, 31)).save(directory);
    new Results(25, times(Row.CUSTOM, 10, 47)).save(directory);
    Path page = docs("performance.md");
    Files.writeString(page, "Top\n" + BEGIN + "\nstale\n" + END + "\nBottom\n");

    Page.publish(directory, directory, List.of(Group.EXISTING));
    String once = Files.readString(page);
    Page.publish(directory, directory, List.of(Group.EXISTING));

    assertThat(Files.readString(page))
        .isEqualTo(once)
        .startsWith("Top\n" + BEGIN)
        .containsSubsequence("Java 17", "| 3.1 |", "Not measured: chain,", "Java 25", "| 4.7 |")
        .doesNotContain("stale", "target", "verdict")
        .endsWith(END + "\nBottom\n");
  }

  @Test
  void theHeadlineAndTheChartCoverEveryPipeline() throws Exception {
    for (int java : List.of(17, 25)) {
      Results results = new Results(java, List.of());
      for (Row row : Headline.ROWS) {
        double peer = row == Row.MERGE ? 80 : row == Row.LEDGER ? 5 : 20;
        results = results.with(times(row, 10, peer));
      }
      results.save(directory);
    }
    String headline = "<!-- headline: begin --><!-- headline: end -->";
    Path readme = Files.writeString(directory.resolve("README.md"), headline);
    Files.writeString(
        docs("performance.md"),
        headline
            + "<!-- pipelines, Java 17: begin --><!-- pipelines, Java 17: end -->"
            + "<!-- pipelines, Java 25: begin --><!-- pipelines, Java 25: end -->");

    Page.publish(directory, directory, List.of(Group.PIPELINES));

    assertThat(List.of(Files.readString(readme), Files.readString(docs("performance.md"))))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains("pipelines** | **2.0** | **2.0** |")
                    .contains("| the best | `merge` 8.0 |", "| the worst | `ledger` 0.5 |")
                    .contains("is behind | 1 | 1 |"));
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(docs("performance.svg").toFile())
                .getDocumentElement()
                .getTextContent())
        .containsSubsequence("merge\n\n8.0\n", "ledger\n\n0.5\n");
  }

  @Test
  void publishingWritesNothingWithoutBothVersionsAndTheMarkers() throws IOException {
    Path page = Files.writeString(docs("performance.md"), "No markers\n");
    new Results(17, times(Row.CUSTOM, 10, 31)).save(directory);
    assertThatThrownBy(() -> Page.publish(directory, directory, List.of(Group.EXISTING)))
        .hasMessageStartingWith("No results of Java 25");

    new Results(25, times(Row.CUSTOM, 10, 47)).save(directory);
    assertThatThrownBy(() -> Page.publish(directory, directory, List.of(Group.EXISTING)))
        .hasMessageContaining(BEGIN);

    assertThat(page).hasContent("No markers");
  }

  @Test
  void aPartialRunUpdatesOnlyItsOwnTable() throws IOException {
    new Results(25, times(Row.MERGE, 10, 90, 20, 30))
        .with(times(Row.RESTART, 10, 80))
        .save(directory);
    String others =
        BEGIN
            + "kept"
            + END
            + "<!-- everyday, Java 17: begin -->kept<!-- everyday, Java 17: end -->";
    Path page = docs("performance.md");
    Files.writeString(
        page, others + "<!-- everyday, Java 25: begin -->stale<!-- everyday, Java 25: end -->");

    Page.publish(directory, directory, List.of(Group.EVERYDAY));

    assertThat(Files.readString(page))
        .startsWith(others)
        .doesNotContain("stale")
        .contains("| merge | element | 10.0 | 90.0 | 20.0 | 30.0 | 2.0 |")
        .contains("| geometric mean of 2 |  |  |  |  |  | 4.0 |", "Not measured: words,");
    Files.writeString(docs("census.md"), "");
    assertThatThrownBy(() -> Page.publish(directory, directory, List.of(Group.CENSUS)))
        .hasMessageStartingWith("No results of the group census");
  }

  @Test
  void theCensusSaysWhatAnOperatorAddsAndWhereItFallsShort() {
    List<Results.Entry> entries = new ArrayList<>();
    Map.of("twoMaps", 5.0, "fourMaps", 8.0, "take", 6.0, "detach", 60.0)
        .forEach(
            (name, time) -> {
              entries.add(
                  new Results.Entry(
                      "census:" + name, "Weir", Metric.TIME, Figure.of(List.of(time)), "A"));
              entries.add(
                  new Results.Entry(
                      "census:" + name, "Pekko", Metric.TIME, Figure.of(List.of(90.0)), "A"));
            });

    assertThat(
            new GroupTable(Group.CENSUS, new Results(17, entries)).markdown(Readership.MAINTAINERS))
        .contains("| take |  | 6.0 | 90.0 | 15 | 1.0 | 3.0 |")
        .contains(
            "| detach | over half of Pekko, adds more than two maps | 60.0 | 90.0 | 1.5 | 55.0 | 3.0 |");
  }

  @Test
  void theCeilingIsShownOutsideTheRatio() {
    assertThat(judged(new Results(17, times(Row.ASYNC, 10, 90, 80, 70, 5))))
        .contains("| 70.0 |  | 7.0 |", "| async | ns per element | 10.0 | 5.0 |");
  }

  @Test
  void anOptInHasItsOwnRatioAndIsNoPeer() {
    Results results = new Results(17, times(Row.CALL, 100, 900, 60, 50, 25));

    assertThat(new GroupTable(Group.HANDOFFS, results).markdown(Readership.MAINTAINERS))
        .contains("| call | stream | 100 | 25.0 | 900 | 60.0 | 50.0 | 0.5 | 2.0 |");
  }
}

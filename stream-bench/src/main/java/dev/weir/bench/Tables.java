package dev.weir.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The results of one Java version as Markdown. A table that would be empty is left out. */
final class Tables {
  private static final List<String> LIBRARIES =
      List.of(Library.WEIR, "Pekko", "Reactor", "RxJava", "JDK");
  private static final String COSTS = String.join(" | ", LIBRARIES);

  /** A thousandth of a core, in µs a second. */
  private static final double NO_CPU = 1_000;

  private final Results results;
  private final Readership readership;
  private final StringBuilder text = new StringBuilder();

  private Tables(Results results, Readership readership) {
    this.results = results;
    this.readership = readership;
  }

  static String of(Results results, Readership readership) {
    Tables tables = new Tables(results, readership);
    tables.text.append(
        "### Java " + results.java() + "\n\n" + String.join("; ", results.machines()) + ".\n");
    tables.comparisons();
    tables.ceiling();
    tables.allocation();
    tables.idleCpu();
    tables.size();
    tables.metrics();
    tables.durableDelivery();
    return tables.text.toString();
  }

  private void comparisons() {
    List<String> lines = new ArrayList<>();
    for (Comparison comparison : Comparison.on(results.java())) {
      comparison.ratio(results).ifPresent(ratio -> lines.add(line(comparison, ratio)));
    }
    table(
        "Beside the peers",
        "row | unit | " + COSTS + " | ratio | range | target | aim | verdict",
        lines);
  }

  private String line(Comparison comparison, Figure ratio) {
    return cells(
        comparison.label(),
        comparison.metric().unit(comparison.row()),
        costs(library -> comparison.cost(results, library)),
        Numbers.ratio(ratio.median()),
        Numbers.ratio(ratio.lowest()) + "–" + Numbers.ratio(ratio.highest()),
        Numbers.bound(comparison.target()),
        Numbers.bound(comparison.aim()),
        comparison.verdict(ratio.median()).markdown);
  }

  private void ceiling() {
    table(
        "Ceiling",
        "row | unit | Weir | Disruptor",
        results.find(Row.ASYNC, Library.DISRUPTOR, Metric.TIME).stream()
            .map(
                ring ->
                    cells(
                        Row.ASYNC.label,
                        Metric.TIME.unit(Row.ASYNC),
                        cost(results.find(Row.ASYNC, Library.WEIR, Metric.TIME)),
                        Numbers.cost(ring.median())))
            .toList());
  }

  private void allocation() {
    table(
        "Allocation",
        "row | unit | " + COSTS,
        Stream.of(Row.values())
            .filter(row -> !row.peers().isEmpty())
            .filter(row -> results.find(row, Library.WEIR, Metric.ALLOCATED).isPresent())
            .map(row -> costsOf(row, Metric.ALLOCATED))
            .toList());
  }

  private void idleCpu() {
    table(
        "CPU of 10,000 idle streams",
        "row | unit | " + COSTS + " | verdict",
        results.find(Row.IDLE, Library.WEIR, Metric.CPU).stream()
            .map(cpu -> cpu.median() < NO_CPU ? "under 0.1% of a core" : "**uses CPU**")
            .map(verdict -> cells(costsOf(Row.IDLE, Metric.CPU), verdict))
            .toList());
  }

  private void size() {
    table(
        "Size",
        "change | unit | before | after | growth | limit | verdict",
        Growth.WITH_SIZE.stream()
            .filter(change -> results.has(change.after()) || measuredOnlyFor(change))
            .map(this::line)
            .toList());
  }

  /** Whether its first row was measured, and is in no other table. */
  private boolean measuredOnlyFor(Growth growth) {
    return growth.before().peers().isEmpty() && results.has(growth.before());
  }

  private String line(Growth growth) {
    Optional<Double> factor = growth.factor(results).map(Figure::median);
    return cells(
        beforeAndAfter(growth),
        Numbers.bound(growth.limit()),
        factor.map(f -> f > growth.limit() ? "**past the limit**" : "within it").orElse(""));
  }

  private void metrics() {
    table(
        "Metrics on every stage",
        "row | unit | off | on | growth",
        Growth.WITH_METRICS.stream()
            .filter(change -> results.has(change.after()))
            .map(this::beforeAndAfter)
            .toList());
  }

  private String beforeAndAfter(Growth growth) {
    return cells(
        growth.change(),
        Metric.TIME.unit(growth.before()),
        cost(Growth.cost(results, growth.before())),
        cost(Growth.cost(results, growth.after())),
        growth.factor(results).map(Figure::median).map(Numbers::growth).orElse(""));
  }

  private void durableDelivery() {
    table(
        "Durable delivery",
        "row | messages a second",
        Growth.cost(results, Row.DELIVERY_DURABLE).stream()
            .map(cost -> cells(Row.DELIVERY_DURABLE.label, Numbers.cost(1e9 / cost.median())))
            .toList());
  }

  private String costsOf(Row row, Metric metric) {
    return cells(row.label, metric.unit(row), costs(library -> results.find(row, library, metric)));
  }

  private static String costs(Function<String, Optional<Figure>> costOfLibrary) {
    return cells(LIBRARIES.stream().map(costOfLibrary).map(Tables::cost).toArray(String[]::new));
  }

  private static String cost(Optional<Figure> figure) {
    return figure.map(Figure::median).map(Numbers::cost).orElse("");
  }

  private static String cells(String... cells) {
    return String.join(" | ", cells);
  }

  private void table(String title, String header, List<String> lines) {
    if (!lines.isEmpty()) {
      List<List<String>> cells =
          Stream.concat(Stream.of(header), lines.stream())
              .map(line -> List.of(line.split(" \\| ", -1)))
              .toList();
      int textColumns = cells.get(0).contains("unit") ? 2 : 1;
      text.append("\n#### " + title + "\n\n" + readership.markdown(cells, textColumns));
    }
  }
}

package dev.weir.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkloadTest {
  /** Too long for every build. A run of the benchmarks checks them. */
  private static final Set<Row> LONG =
      Set.of(
          Row.LINES,
          Row.PING_PONG,
          Row.DELIVERY,
          Row.DELIVERY_DURABLE,
          Row.CHAIN_LONG,
          Row.ASYNC_LONG,
          Row.MAPS_100,
          Row.CUSTOM_100,
          Row.PRODUCERS_10000,
          Row.CONSUMERS_10000);

  @ParameterizedTest
  @ValueSource(strings = {"Weir", "Weir-opt-in", "Pekko", "Reactor", "RxJava", "Disruptor"})
  void everyLibraryGivesTheExpectedResults(String name) throws Exception {
    try (Library library = Library.named(name)) {
      for (Row row : Row.values()) {
        if (row.benchmark() == TimeBenchmark.class
            && row.libraries().contains(name)
            && !row.isMetered()
            && !LONG.contains(row)) {
          Workload workload =
              switch (row.group) {
                case EVERYDAY -> new EverydayWorkloads(library, 4_000).of(row);
                case PIPELINES -> new PipelineWorkloads(library, 4_000).of(row);
                default -> Workload.of(row, library);
              };
          assertThat(workload.run().call()).as(row.label).isEqualTo(workload.expected());
        }
      }
    }
  }

  @Test
  void aMeteredRowRunsWithMeters() throws Exception {
    try (Library library = new MeteredWeir()) {
      Workload workload = Workload.of(Row.CHAIN_METERED, library);
      assertThat(workload.run().call()).isEqualTo(workload.expected());
    }
  }

  @Test
  void aLibraryThatLosesTheFirstElementFailsTheRun() throws Exception {
    Library lossy =
        new Library() {
          @Override
          public long async(List<Integer> input) {
            return input.stream().skip(1).mapToLong(n -> n).sum();
          }
        };

    assertThatThrownBy(Workload.of(Row.ASYNC, lossy)::runAndCheck)
        .hasMessage("A run gave 20000099999, not 20000100000");
  }

  @Test
  void parsesALogLineAndLeavesOutOneThatIsCutOff() {
    String start = "192.0.2.7 - - [01/Jan/2026:00:00:00 +0000] \"GET /shop/12";

    assertThat(AccessLog.Request.parse(start + " HTTP/1.1\" 200 345"))
        .isEqualTo(new AccessLog.Request("192.0.2.7", "/shop/12", 200, 345));
    assertThat(AccessLog.Request.parse(start).isPageView()).isFalse();
  }

  @Test
  void aboutHalfOfTheGeneratedLogReachesTheTotals() {
    AccessLog.Summary summary = new AccessLog(10_000, Runnable::run).expected();

    assertThat(summary.batches()).isBetween(45, 55);
    assertThat(summary.byRegion()).hasSize(20).doesNotContainKey("unknown");
  }
}

package dev.weir.examples.importing;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no SIGTERM")
class ImportJobTest {
  private static final List<String> ROWS =
      IntStream.range(0, 10_000).mapToObj(Integer::toString).toList();
  private static final int KILLED_BY_SIGTERM = 143;

  @TempDir Path folder;
  private Process job;

  @AfterEach
  void endTheJob() {
    if (job != null) {
      job.destroyForcibly();
    }
  }

  private void start(FlakyService service) throws Exception {
    job =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                ImportJob.class.getName(),
                folder.resolve("rows").toString(),
                service.url(),
                folder.resolve("stored").toString(),
                folder.resolve("dead").toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("output").toFile())
            .start();
  }

  private void assertExit(int code) throws Exception {
    assertThat(job.waitFor(3, MINUTES)).isTrue();
    assertThat(job.exitValue()).as(Files.readString(folder.resolve("output"))).isEqualTo(code);
  }

  private List<String> lines(String... files) throws IOException {
    List<String> all = new ArrayList<>();
    for (String file : files) {
      all.addAll(Files.readAllLines(folder.resolve(file)));
    }
    return all;
  }

  private void assertRecordedOnce(Set<String> rows) throws IOException {
    assertThat(lines("stored", "dead").stream().sorted().toList())
        .isEqualTo(rows.stream().sorted().toList());
  }

  @Test
  void everyRowIsStoredOrDeadLetteredOnceThoughTheJobIsTerminated() throws Exception {
    Files.write(folder.resolve("rows"), ROWS);
    try (FlakyService service = new FlakyService(ROWS.size())) {
      start(service);
      assertThat(service.underWay.await(2, MINUTES)).isTrue();
      job.destroy();
      assertExit(KILLED_BY_SIGTERM);
      assertThat(service.seen().size()).isLessThan(ROWS.size());
      assertRecordedOnce(service.seen());

      start(service);
      assertExit(0);
      assertRecordedOnce(Set.copyOf(ROWS));
      assertThat(service.accepted().containsAll(lines("stored"))).isTrue();
      assertThat(lines("dead"))
          .containsExactlyInAnyOrderElementsOf(
              ROWS.stream().filter(FlakyService::isAlwaysRefused).toList());
      // Both leave room for calls that reach the server late, because the machine is busy.
      assertThat(ROWS.stream().filter(FlakyService::isToldToWait))
          .filteredOn(row -> service.millisBeforeSecondAttempt(row) >= 1_000)
          .hasSizeGreaterThan(45);
      assertThat(service.mostRequestsInASecond()).isLessThan(1_100);
    }
  }
}

package dev.weir.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Two workers copy a topic while they are killed and frozen, and the broker restarts. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no SIGSTOP")
class ExactlyOnceTest extends KafkaTest {
  private static final boolean LONG = Boolean.getBoolean("weir.trials");
  private static final int RECORDS = LONG ? 200_000 : 6000;
  private static final int KILLS = LONG ? 6 : 1;

  /** The input is written in one lot for each blow, so that every blow meets a busy worker. */
  private static final int LOT = RECORDS / (KILLS + 2);

  @TempDir Path logs;
  private final Process[] workers = new Process[2];
  private String protocol;
  private String from;
  private String to;
  private int written;

  private void start(int worker) throws IOException {
    workers[worker] =
        new ProcessBuilder(
                Broker.JAVA,
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                TransactionalWorker.class.getName(),
                broker.address(),
                group,
                from,
                to,
                group + worker,
                Integer.toString(LOT / 3),
                protocol)
            .redirectErrorStream(true)
            .redirectOutput(Redirect.appendTo(logs.resolve("worker" + worker).toFile()))
            .start();
  }

  private int progress(int worker) throws IOException {
    List<String> lines = Files.readAllLines(logs.resolve("worker" + worker));
    return Collections.frequency(lines, TransactionalWorker.PROGRESS);
  }

  /** Returns when the worker is about a third into its share of a new lot. */
  private void getBusy(int worker) throws Exception {
    eventually(() -> broker.committed(group) == written && broker.owners(group) == 2);
    int goal = progress(worker) + LOT / 6 / 50;
    int lot = written;
    written += LOT;
    var writing = write(from, 4, lot, written);
    // A worker that the group drops for being slow may see its share done by the other.
    eventually(() -> progress(worker) >= goal || broker.committed(group) == written);
    await(writing);
  }

  private void signal(String name, int worker) throws Exception {
    String command = "kill -" + name + " " + workers[worker].pid();
    assertThat(new ProcessBuilder("sh", "-c", command).start().waitFor()).isZero();
  }

  @AfterEach
  void stopWorkers() throws InterruptedException {
    for (Process worker : workers) {
      if (worker != null) {
        worker.destroyForcibly().waitFor();
      }
    }
  }

  static List<String> protocols() {
    return LONG ? List.of("eager", "cooperative", "consumer") : List.of("eager");
  }

  @ParameterizedTest
  @MethodSource("protocols")
  void aCommittedReaderSeesEveryRecordOnce(String protocol) throws Exception {
    this.protocol = protocol;
    from = broker.topic(4);
    to = broker.topic(1);
    start(0);
    start(1);
    for (int kill = 0; kill < KILLS; kill++) {
      getBusy(kill % 2);
      workers[kill % 2].destroyForcibly().waitFor();
      start(kill % 2);
    }

    getBusy(1);
    signal("STOP", 1);
    eventually(() -> broker.owners(group) == 1);
    signal("CONT", 1);

    getBusy(0);
    broker.stop();
    broker.start();

    eventually(() -> broker.committed(group) == RECORDS);
    List<Integer> copied = committedValues(to).stream().map(Integer::valueOf).sorted().toList();
    assertThat(copied.size()).isEqualTo(RECORDS);
    assertThat(copied.equals(numbers(0, RECORDS))).isTrue();
    if (LONG) {
      System.out.printf(
          "%s: %d records once each, in a log of %d with markers and aborted ones%n",
          protocol, RECORDS, broker.end(to));
    }
  }
}

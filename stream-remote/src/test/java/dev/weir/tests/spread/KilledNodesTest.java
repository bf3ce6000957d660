package dev.weir.tests.spread;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Work pulling over three JVMs on loopback. In each round a worker is killed, the other is frozen
 * and thawed, and the durable producer is killed, each in the middle of a lot of jobs. The
 * properties weir.jobs and weir.rounds set the size.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no SIGSTOP")
class KilledNodesTest {
  private static final int JOBS = Integer.getInteger("weir.jobs", 6000);
  private static final int ROUNDS = Integer.getInteger("weir.rounds", 1);
  private static final int LOTS = 4 * ROUNDS;
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  @TempDir Path directory;

  private final List<String> ports = new ArrayList<>();
  private final List<Jvm> started = new ArrayList<>();
  private Jvm producer;
  private int lots;

  // Guarded by this.
  private final BitSet acknowledged = new BitSet();
  private final BitSet done = new BitSet();
  private final StringBuilder otherOutput = new StringBuilder();
  private int deliveries;
  private int workers;

  private final class Jvm {
    final Process process;
    final Thread reader = new Thread(this::read);
    int jobsDone;

    Jvm(int node, String... more) throws IOException {
      List<String> command = new ArrayList<>();
      command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      command.addAll(List.of("-Xmx128m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
      command.add("-Dorg.sqlite.tmpdir=" + directory); // A killed driver leaves its library behind.
      command.addAll(List.of("-cp", System.getProperty("java.class.path")));
      command.addAll(List.of(JobNode.class.getName(), ports.get(node), String.join(",", ports)));
      command.addAll(List.of(more));
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
      started.add(this);
      reader.start();
    }

    private void read() {
      try (BufferedReader output = process.inputReader(UTF_8)) {
        output.lines().forEach(line -> onLine(this, line));
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }

    /** SIGKILL. Through the handle, which leaves the output open for its last lines. */
    void kill() throws InterruptedException {
      process.toHandle().destroyForcibly();
      process.waitFor();
      reader.join();
    }

    void signal(String name) throws Exception {
      String command = "kill -" + name + " " + process.pid();
      assertThat(new ProcessBuilder("sh", "-c", command).start().waitFor()).isZero();
    }
  }

  private synchronized void onLine(Jvm from, String line) {
    String[] words = line.split(" ", 2);
    switch (words[0]) {
      case "acknowledged" -> acknowledged.set(Integer.parseInt(words[1]));
      case "workers" -> workers = Integer.parseInt(words[1]);
      case "done" -> {
        done.set(Integer.parseInt(words[1]));
        deliveries++;
        from.jobsDone++;
      }
      default -> otherOutput.append(from.process.pid()).append(": ").append(line).append('\n');
    }
    notifyAll();
  }

  private synchronized void await(String what, BooleanSupplier condition) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        throw new AssertionError(
            "Waited in vain for %s, with %d jobs acknowledged, %d done and %d workers:%n%s"
                .formatted(
                    what, acknowledged.cardinality(), done.cardinality(), workers, otherOutput));
      }
      wait(1000);
    }
  }

  private synchronized void startProducer() throws IOException {
    workers = 0;
    String first = String.valueOf(acknowledged.length());
    producer = new Jvm(0, directory.resolve("queue.db").toString(), first);
  }

  private int allowed() {
    return (int) ((long) JOBS * lots / LOTS);
  }

  private void tellProducer() throws IOException {
    producer.process.getOutputStream().write((allowed() + "\n").getBytes(UTF_8));
    producer.process.getOutputStream().flush();
  }

  /** Returns once the lot is under way on both workers. */
  private void beginLot(Jvm one, Jvm other) throws Exception {
    await("both workers", () -> workers == 2);
    int[] before;
    synchronized (this) {
      before = new int[] {one.jobsDone, other.jobsDone};
    }
    lots++;
    tellProducer();
    await("work on both", () -> one.jobsDone > before[0] && other.jobsDone > before[1]);
  }

  private void finishLot() throws Exception {
    await(
        "lot " + lots,
        () -> acknowledged.nextClearBit(0) == allowed() && done.nextClearBit(0) == allowed());
  }

  private void choosePorts() throws IOException {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket a = new ServerSocket(0, 1, loopback);
        ServerSocket b = new ServerSocket(0, 1, loopback);
        ServerSocket c = new ServerSocket(0, 1, loopback)) {
      List.of(a, b, c).forEach(socket -> ports.add(String.valueOf(socket.getLocalPort())));
    }
  }

  @Test
  void everyAcknowledgedJobIsDone() throws Exception {
    choosePorts();
    startProducer();
    Jvm[] pair = {new Jvm(1), new Jvm(2)};
    for (int round = 0; round < ROUNDS; round++) {
      int killed = round % 2;
      Jvm frozen = pair[1 - killed];

      beginLot(pair[0], pair[1]);
      pair[killed].kill();
      finishLot();
      await("the loss of the killed worker", () -> workers == 1);
      pair[killed] = new Jvm(1 + killed);

      beginLot(pair[0], pair[1]);
      frozen.signal("STOP");
      finishLot();
      await("the loss of the frozen worker", () -> workers == 1);
      frozen.signal("CONT");

      beginLot(pair[0], pair[1]);
      producer.kill();
      startProducer();
      tellProducer();
      finishLot();

      beginLot(pair[0], pair[1]);
      finishLot();
    }
    synchronized (this) {
      assertThat(acknowledged.cardinality()).isEqualTo(JOBS);
      assertThat(done).isEqualTo(acknowledged);
      System.out.printf(
          "%d rounds; all %d acknowledged jobs were done, with %d repeats%n",
          ROUNDS, JOBS, deliveries - JOBS);
    }
  }

  @AfterEach
  void killAll() throws InterruptedException {
    for (Jvm jvm : started) {
      jvm.kill();
    }
  }
}

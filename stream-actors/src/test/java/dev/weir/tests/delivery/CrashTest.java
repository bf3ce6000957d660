package dev.weir.tests.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.delivery.ProducerController;
import java.io.BufferedReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Kills a producer's JVM. The property weir.kills says how often, and weir.seed when. */
class CrashTest extends DeliveryTest {
  private static final int KILLS = Integer.getInteger("weir.kills", 3);

  @TempDir Path directory;

  private final Set<String> acknowledged = new HashSet<>();
  private final Set<String> delivered = new HashSet<>();

  private void runAndKill(String url, int run, Random random) throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dorg.sqlite.tmpdir=" + directory, // A killed driver leaves its library behind.
                "-cp",
                System.getProperty("java.class.path"),
                CrashVictim.class.getName(),
                url,
                "run" + run)
            .redirectErrorStream(true)
            .start();
    StringBuilder other = new StringBuilder();
    int killAt = acknowledged.size() + 1 + random.nextInt(200);
    try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.startsWith("delivered ")) {
          delivered.add(line.substring("delivered ".length()));
        } else if (!line.startsWith("acknowledged ")) {
          other.append(line).append('\n');
        } else if (acknowledged.add(line.substring("acknowledged ".length()))
            && acknowledged.size() == killAt) {
          // SIGKILL. Through the handle, which leaves the output open for its last lines.
          CompletableFuture.delayedExecutor(random.nextInt(20_000), TimeUnit.MICROSECONDS)
              .execute(process.toHandle()::destroyForcibly);
        }
      }
      assertThat(process.waitFor()).as(other.toString()).isEqualTo(128 + 9);
    } finally {
      process.destroyForcibly();
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyAcknowledgedMessageIsDeliveredAfterTheRestart(Store store) throws Exception {
    Random random = new Random(Long.getLong("weir.seed", 7));
    try (var place = store.create(directory)) {
      for (int run = 0; run < KILLS; run++) {
        runAndKill(place.url(), run, random);
        assertThat(acknowledged).as("a backlog").anyMatch(text -> !delivered.contains(text));
      }
      var producer =
          spawn(ProducerController.create(String.class, "p", Optional.of(place.queue())));
      List<String> rest = new ArrayList<>();
      consume(consumerController(producer, DEFAULTS), rest);
      stop(producer);
      delivered.addAll(rest);
      assertThat(delivered).containsAll(acknowledged);
      System.out.printf(
          "%s: %d kills; all %d acknowledged messages were delivered%n",
          store, KILLS, acknowledged.size());
    }
  }
}

package dev.weir.examples.docs;

import static java.nio.file.StandardOpenOption.APPEND;

import dev.weir.io.FileIO;
import dev.weir.io.FollowSettings;
import dev.weir.testkit.Simulation;
import dev.weir.testkit.TestSink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The program of docs/following.md. */
class FollowingDocTest {
  @Test
  void newErrors(@TempDir Path directory) throws IOException {
    Path log = Files.writeString(directory.resolve("app.log"), "ERROR old\n");
    var errors =
        FileIO.followLines(log, FollowSettings.create().withStartAtEnd(true))
            .filter(line -> line.contains("ERROR"));
    try (Simulation simulation = Simulation.create(1)) {
      var seen = errors.runWith(TestSink.create(), simulation.materializer());
      seen.request(1).expectNoMessage(Duration.ofSeconds(1));
      Files.writeString(log, "INFO fine\nERROR new\n", APPEND);
      seen.expectNext("ERROR new").cancel();
    }
  }
}

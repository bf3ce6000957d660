package dev.weir.examples.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.tests.support.ChildJvm;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class MonitoredTest {
  @Test
  void printsTheAddressOfAPageThatBlamesTheSlowStage() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process demo =
        new ProcessBuilder(java, "-cp", classes, Demo.class.getName(), "--monitor")
            .redirectErrorStream(true)
            .start();
    try {
      String line = demo.inputReader(UTF_8).readLine();
      assertThat(line).matches("The live page is at http://127\\.0\\.0\\.1:\\d+/ .*");
      URI streams = URI.create(line.split(" ", -1)[5]).resolve("streams.json");
      String blame = "\"stage\":\"mapBlocking in 'requests/store' at Monitored.java:";
      String json = "";
      // While the JVM warms up, another stage may be the slowest.
      for (int tries = 0; tries < 60 && !json.contains(blame); tries++) {
        try (InputStream body = streams.toURL().openStream()) {
          json = new String(body.readAllBytes(), UTF_8);
        }
      }
      assertThat(json).contains(blame, "\"streamCount\":3");
    } finally {
      demo.destroyForcibly();
    }
  }

  @Test
  void takesNoFile() {
    assertThatThrownBy(() -> ChildJvm.run(Demo.class, List.of(), "--monitor", "access.log"))
        .hasMessageContainingAll("exited with 2", "reads no file");
  }
}

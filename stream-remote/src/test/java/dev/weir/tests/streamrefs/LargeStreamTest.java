package dev.weir.tests.streamrefs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** A gigabyte goes from one JVM to another, and neither has more than 128 MB of heap. */
@EnabledIfSystemProperty(named = "weir.large", matches = "true")
class LargeStreamTest {
  private final List<Process> started = new ArrayList<>();

  private BufferedReader start(String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx128m", "-XX:+ExitOnOutOfMemoryError"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.add(LargeStream.class.getName());
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    started.add(process);
    return process.inputReader(UTF_8);
  }

  @AfterEach
  void stop() {
    started.forEach(Process::destroyForcibly);
  }

  @Test
  void aSlowReceiverHoldsTheSenderBack() throws Exception {
    everyByteArrives("slow");
  }

  @Test
  void aFastSenderKeepsLittleForRetransmission() throws Exception {
    everyByteArrives("fast");
  }

  private void everyByteArrives(String pace) throws Exception {
    BufferedReader sender = start();
    BufferedReader receiver = start(sender.readLine(), sender.readLine(), pace);
    for (Process process : started) {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
      assertThat(process.exitValue()).isZero();
    }
    assertThat(receiver.readLine())
        .isEqualTo(sender.readLine())
        .startsWith(LargeStream.BYTES + " bytes");
    System.out.println(
        pace + ", sender: " + sender.readLine() + "; receiver: " + receiver.readLine());
  }
}

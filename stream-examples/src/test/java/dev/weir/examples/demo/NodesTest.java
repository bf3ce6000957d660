package dev.weir.examples.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.remote.Node;
import dev.weir.remote.SimulatedNetwork;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import dev.weir.tests.support.ChildJvm;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NodesTest {
  private static String line(String path) {
    return "192.0.2.1 - - [01/Jan/2025:12:00:00 +0000] \"GET " + path + " HTTP/1.1\" 200 7";
  }

  private static List<String> demo(String... arguments) throws Exception {
    List<String> flags = List.of("-Xmx64m", "-XX:TieredStopAtLevel=1");
    return ChildJvm.run(Demo.class, flags, arguments).lines().toList();
  }

  @Test
  void threeJvmsPrintWhatOneDoes(@TempDir Path directory) throws Exception {
    Path log = directory.resolve("access.log");
    try (OutputStream out = Files.newOutputStream(log)) {
      for (int i = 0; i < 12_000; i++) { // So many paths that their counts depend on the order.
        out.write((line("/" + i) + "\n" + line("/" + i % 7) + "\n").getBytes(UTF_8));
      }
      String cutInsideAPair = "/".repeat(199) + Character.toString(0x1F600);
      out.write((line(cutInsideAPair) + "\n").repeat(5000).getBytes(UTF_8));
      byte[] growsThreefold = new byte[1_000_000];
      Arrays.fill(growsThreefold, (byte) 0xff);
      out.write(growsThreefold);
    }
    List<String> spread = demo("--nodes", "3", log.toString());
    assertThat(spread.get(0))
        .matches("demo: lines parsed by each node: \\{1=\\d+, 2=\\d+, 3=\\d+}");
    assertThat(spread.subList(1, spread.size()))
        .startsWith("requests: 29000", "unparsed: 1")
        .isEqualTo(demo(log.toString()));
  }

  @Test
  void eachLineIsParsedOnceAndInOrderThoughNodesAreCutOffAndCrash() {
    List<String> lines = IntStream.range(0, 40).mapToObj(i -> line("/" + i).repeat(150)).toList();
    Simulation.explore(
        30,
        simulation -> {
          SimulatedNetwork network = SimulatedNetwork.create(simulation);
          network.delayUpTo(Duration.ofMillis(500));
          List<Node> nodes =
              IntStream.range(0, 3).mapToObj(i -> network.join("n", BatchCodecs.ALL)).toList();
          nodes.forEach(node -> SpreadParser.work(node.system(), nodes.indexOf(node)));
          var parsed =
              Source.from(lines)
                  .throttle(1, Duration.ofSeconds(1))
                  .via(new SpreadParser(nodes.get(0).system(), 3).flow())
                  .runWith(Sink.seq(), nodes.get(0).system());
          network.disturb(Duration.ofMinutes(1), nodes.get(1), nodes.get(2));
          simulation.advance(Duration.ofMinutes(10));
          assertThat(parsed).isCompletedWithValue(lines.stream().map(Request::parse).toList());
        });
  }

  @Test
  void aBadNumberOfNodesIsRefused() {
    assertThatThrownBy(() -> demo("--nodes", "0"))
        .hasMessageContaining("--nodes needs a whole number from 1 to 8, but got '0'");
    assertThatThrownBy(() -> demo("--nodes", "2", "--monitor"))
        .hasMessageContaining("--nodes goes with no other option");
  }
}

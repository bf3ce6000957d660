package dev.weir.bench.io;

import java.time.Duration;

/** Echo servers beside each other. docs/networking.md has the method and the figures. */
public final class TcpBenchmark {
  private static final Duration ROUND = Duration.ofMillis(250);

  private TcpBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    measure(
        "64 KiB chunks on one connection, MB a second",
        false,
        new EchoLoad(1, 65_536, 16),
        65_536 / 1e6);
    measure(
        "one line at a time on 100 connections, thousand lines a second",
        true,
        new EchoLoad(100, 100, 1),
        1e-3);
    measure(
        "100 lines at a time on 100 connections, thousand lines a second",
        true,
        new EchoLoad(100, 100, 100),
        1e-3);
  }

  private static void measure(String title, boolean lines, EchoLoad load, double unitsPerMessage)
      throws Exception {
    try (EchoServers servers = new EchoServers(lines)) {
      Rounds rounds = new Rounds();
      servers.ports.forEach(
          (name, port) -> rounds.add(name, () -> load.run(port, ROUND) * unitsPerMessage));
      rounds.print(title, 5, 15);
    }
  }
}

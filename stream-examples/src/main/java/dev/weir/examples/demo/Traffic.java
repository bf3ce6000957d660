package dev.weir.examples.demo;

import dev.weir.stream.Source;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Made-up logs of three servers, the same each time. */
final class Traffic {
  private static final int LINES_PER_SERVER = 100_000;
  private static final List<String> PATHS =
      List.of("/", "/style.css", "/search", "/login", "/cart", "/help", "/about", "/jobs");
  private static final List<Integer> STATUSES = List.of(200, 200, 200, 200, 304, 301, 404, 500);

  private Traffic() {}

  static List<Source<String, ?>> logs() {
    return List.of(log(0), log(1), log(2));
  }

  static Source<String, ?> endless(long server) {
    return Source.fromJavaStream(
        () -> {
          SplittableRandom random = new SplittableRandom(server);
          return Stream.generate(() -> line(random));
        });
  }

  private static Source<String, ?> log(long server) {
    return Source.range(1, LINES_PER_SERVER)
        .map(number -> line(new SplittableRandom(server * LINES_PER_SERVER + number)));
  }

  private static String line(SplittableRandom random) {
    String client = "192.0.2." + random.nextInt(1, 255);
    String request = "\"GET " + favourFirst(PATHS, random) + " HTTP/1.1\" ";
    String response = favourFirst(STATUSES, random) + " " + random.nextInt(20_000);
    return client + " - - [01/Jan/2025:12:00:00 +0000] " + request + response;
  }

  private static <T> T favourFirst(List<T> choices, SplittableRandom random) {
    return choices.get(random.nextInt(1 + random.nextInt(choices.size())));
  }
}

package dev.weir.examples.docs;

import static java.time.Duration.ofSeconds;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.restart.CallFlow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The examples in the tables of docs/choosing.md. */
class ChoosingDocTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?m)^\\|[^|]+\\| `([^`]+)` \\| ([^|]+) \\|$");

  private final Source<Integer, NotUsed> numbers = Source.range(1, 6);
  private final List<Integer> seen = new ArrayList<>();

  private static <T> void check(Source<T, ?> example, String gives) {
    try (Simulation simulation = Simulation.create(1)) {
      assertThat(example.toList(simulation.materializer())).hasToString("[" + gives + "]");
    }
  }

  @Test
  void eachGivesWhatThePageSays() {
    check(numbers.map(n -> n * 10), "10, 20, 30, 40, 50, 60");
    check(numbers.take(2).mapConcat(n -> List.of(n, -n)), "1, -1, 2, -2");
    check(numbers.take(3).flatMapConcat(n -> Source.range(1, n)), "1, 1, 2, 1, 2, 3");
    check(numbers.take(2).zipWithIndex().map(pair -> pair.second()), "0, 1");
    check(numbers.scan(0, Integer::sum), "0, 1, 3, 6, 10, 15, 21");
    check(numbers.peek(seen::add), "1, 2, 3, 4, 5, 6");
    check(numbers.filter(n -> n % 2 == 0), "2, 4, 6");
    check(numbers.drop(1).take(2), "2, 3");
    check(numbers.takeWhile(n -> n < 3), "1, 2");
    check(numbers.distinctBy(1000, n -> n % 3), "1, 2, 3");
    check(numbers.map(n -> n / 3).dropRepeated(), "0, 1, 2");
    check(numbers.fold(0, Integer::sum), "21");
    check(numbers.grouped(4), "[1, 2, 3, 4], [5, 6]");
    check(numbers.groupedWithin(4, ofSeconds(1)), "[1, 2, 3, 4], [5, 6]");
    check(numbers.sliding(5, 1), "[1, 2, 3, 4, 5], [2, 3, 4, 5, 6]");
    check(numbers.groupBy(10, n -> n % 2).reduce(Integer::sum).mergeSubstreams(), "12, 9");
    check(numbers.splitAfter(n -> n % 3 == 0).reduce(Integer::sum).concatSubstreams(), "6, 15");
    check(numbers.mapAsync(4, n -> completedFuture(-n)), "-1, -2, -3, -4, -5, -6");
    check(numbers.mapBlocking(4, n -> -n), "-1, -2, -3, -4, -5, -6");
    check(numbers.mapParallel(2, n -> n * n), "1, 4, 9, 16, 25, 36");
    check(numbers.via(CallFlow.blocking((Integer n) -> -n).toFlow()), "-1, -2, -3, -4, -5, -6");
    check(numbers.throttle(2, ofSeconds(1)), "1, 2, 3, 4, 5, 6");
    check(numbers.debounce(ofSeconds(1)), "6");
    check(numbers.sample(ofSeconds(1)), "6");
    check(numbers.idleTimeout(ofSeconds(60)), "1, 2, 3, 4, 5, 6");
    check(numbers.buffer(100, OverflowStrategy.dropHead()), "1, 2, 3, 4, 5, 6");
    check(numbers.drop(4).concat(Source.items(8, 9)), "5, 6, 8, 9");
    check(numbers.drop(5).merge(Source.single(8).initialDelay(ofSeconds(1))), "6, 8");
    check(numbers.zipWith(Source.items(10, 20), Integer::sum), "11, 22");
    check(numbers.take(2).withLatestFrom(Source.single(10), Integer::sum), "11, 12");
    check(numbers.alsoTo(Sink.foreach(seen::add)), "1, 2, 3, 4, 5, 6");
    check(numbers.divertTo(Sink.foreach(seen::add), n -> n > 2), "1, 2");
    check(numbers.mapOrElse(n -> 6 / (n - 3), (n, cause) -> Optional.of(0)), "-3, -6, 0, 6, 3, 2");
    check(numbers.map(n -> 6 / (n - 3)).recover(ArithmeticException.class, 0), "-3, -6, 0");
  }

  @Test
  void eachExampleOfThePageIsCheckedAbove() throws IOException {
    String checked =
        withoutSpace(
            Files.readString(Path.of("src/test/java/dev/weir/examples/docs/ChoosingDocTest.java")));
    assertThat(EXAMPLE.matcher(Files.readString(Path.of("../docs/choosing.md"))).results())
        .hasSizeGreaterThan(30)
        .map(row -> withoutSpace("check(numbers." + row.group(1) + ", \"" + row.group(2) + "\");"))
        .allMatch(checked::contains);
  }

  private static String withoutSpace(String text) {
    return text.replaceAll("\\s", "");
  }
}

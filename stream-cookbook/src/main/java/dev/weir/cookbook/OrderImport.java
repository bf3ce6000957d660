package dev.weir.cookbook;

import static java.time.Duration.ofSeconds;

import dev.weir.Done;
import dev.weir.io.FileIO;
import dev.weir.io.Text;
import dev.weir.restart.CallFlow;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.GracefulStop;
import dev.weir.stream.Sink;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;

/** Arguments: a file with lines such as "17 apple", the price service's URL, and a JDBC URL. */
record OrderImport(Prices prices, String jdbcUrl, Consumer<String> rejected) {
  interface Prices {
    long centsFor(String item) throws IOException, InterruptedException;
  }

  record Order(long id, String item) {
    static Order parse(String line) {
      String[] fields = line.strip().split(" ", 2);
      return new Order(Long.parseLong(fields[0]), fields[1]);
    }
  }

  record Priced(Order order, long cents) {}

  Flow<String, Order, ?> parsing() {
    return Flow.of(String.class)
        .filterNot(String::isBlank)
        .mapOrElse(
            Order::parse,
            (line, cause) -> {
              rejected.accept("Not an order: " + line);
              return Optional.empty();
            });
  }

  Flow<Order, Priced, ?> pricing() {
    return CallFlow.blocking((Order order) -> new Priced(order, prices.centsFor(order.item())))
        .withParallelism(8)
        .withTimeout(ofSeconds(2))
        .withMaxAttempts(3)
        .onGiveUp((order, cause) -> rejected.accept("No price for order " + order.id()))
        .toFlow();
  }

  void insert(List<Priced> batch) throws SQLException {
    try (var connection = DriverManager.getConnection(jdbcUrl);
        var insert = connection.prepareStatement("insert into sales values (?, ?, ?)")) {
      for (Priced priced : batch) {
        insert.setLong(1, priced.order().id());
        insert.setString(2, priced.order().item());
        insert.setLong(3, priced.cents());
        insert.addBatch();
      }
      insert.executeBatch();
    }
  }

  CompletionStage<Done> run(Path file, GracefulStop stop, Materializer materializer) {
    return FileIO.fromPath(file)
        .via(Text.lines())
        .via(stop.<String>flow())
        .via(parsing())
        .via(pricing())
        .groupedWithin(500, ofSeconds(1))
        .runWith(Sink.foreachBlocking(1, this::insert), materializer);
  }

  public static void main(String[] args) {
    HttpClient http = HttpClient.newHttpClient();
    Prices service =
        item -> {
          URI uri = URI.create(args[1] + URLEncoder.encode(item, StandardCharsets.UTF_8));
          var response = http.send(HttpRequest.newBuilder(uri).build(), BodyHandlers.ofString());
          if (response.statusCode() != 200) {
            throw new IOException("The service answered " + response.statusCode());
          }
          return Long.parseLong(response.body().strip());
        };
    new OrderImport(service, args[2], System.err::println)
        .run(Path.of(args[0]), GracefulStop.onJvmExit(ofSeconds(20)), Materializer.shared())
        .toCompletableFuture()
        .join();
  }
}

package dev.weir.cookbook;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.weir.stage.Materializer;
import dev.weir.stream.GracefulStop;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The program of docs/guide.md. */
class OrderImportTest {
  private final String url = "jdbc:h2:mem:" + UUID.randomUUID();
  private Connection database;
  @TempDir Path directory;

  @BeforeEach
  void createTable() throws SQLException {
    database = DriverManager.getConnection(url);
    try (var statement = database.createStatement()) {
      statement.execute("create table sales (id bigint primary key, item text, cents bigint)");
    }
  }

  @AfterEach
  void dropDatabase() throws SQLException {
    database.close();
  }

  private List<String> sales() throws SQLException {
    List<String> sales = new ArrayList<>();
    try (var statement = database.createStatement();
        var rows = statement.executeQuery("select * from sales order by id")) {
      while (rows.next()) {
        sales.add(rows.getLong(1) + " " + rows.getString(2) + " " + rows.getLong(3));
      }
    }
    return sales;
  }

  @Test
  void aFailedCallIsTriedAgain() {
    AtomicInteger calls = new AtomicInteger();
    OrderImport.Prices shaky =
        item -> {
          if (calls.incrementAndGet() < 3) {
            throw new IOException("busy");
          }
          return 50;
        };
    OrderImport job = new OrderImport(shaky, "unused", line -> {});

    try (Simulation simulation = Simulation.create(1)) {
      var priced =
          Source.single("17 apple")
              .via(job.parsing())
              .via(job.pricing())
              .runWith(Sink.<OrderImport.Priced>head(), simulation.materializer());

      assertThat(simulation.await(priced).cents()).isEqualTo(50);
      assertThat(simulation.elapsed()).isGreaterThanOrEqualTo(Duration.ofMillis(300));
    }
  }

  @Test
  void theProgramStoresWhatTheServicePrices() throws Exception {
    HttpServer service =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    service.createContext(
        "/",
        exchange -> {
          String item = exchange.getRequestURI().getQuery().substring("item=".length());
          exchange.sendResponseHeaders(item.equals("stone") ? 404 : 200, 0);
          exchange.getResponseBody().write((item.length() + "\n").getBytes(StandardCharsets.UTF_8));
          exchange.close();
        });
    service.start();
    Path file =
        Files.writeString(
            directory.resolve("orders"), "\uFEFF1 apple\r\n\r\n2 stone\r\n3 fig & nut");
    try {
      String address = "http://127.0.0.1:" + service.getAddress().getPort() + "/?item=";
      OrderImport.main(new String[] {file.toString(), address, url});
    } finally {
      service.stop(0);
    }
    assertThat(sales()).containsExactly("1 apple 5", "3 fig & nut 9");
  }

  @Test
  void eachLineIsStoredOrRejected() throws Exception {
    Path file = Files.writeString(directory.resolve("orders"), "1 apple\nnonsense\n2 stone\n");
    List<String> rejected = new ArrayList<>();
    OrderImport.Prices prices = item -> Map.of("apple", 50).get(item);
    try (Simulation simulation = Simulation.create(1)) {
      simulation.await(
          new OrderImport(prices, url, rejected::add)
              .run(file, GracefulStop.create(), simulation.materializer()));
    }
    assertThat(sales()).containsExactly("1 apple 50");
    assertThat(rejected).containsExactly("Not an order: nonsense", "No price for order 2");
  }

  @Test
  void aStopStoresEveryOrderThatWasPriced() throws Exception {
    Path file =
        Files.write(
            directory.resolve("orders"),
            IntStream.range(0, 100_000).mapToObj(id -> id + " apple").toList());
    AtomicInteger priced = new AtomicInteger();
    CountDownLatch begun = new CountDownLatch(100);
    OrderImport.Prices prices =
        item -> {
          begun.countDown();
          Thread.sleep(1);
          return priced.incrementAndGet();
        };
    GracefulStop stop = GracefulStop.create();
    var done = new OrderImport(prices, url, line -> {}).run(file, stop, Materializer.shared());
    begun.await();

    assertThat(stop.stop(Duration.ofMinutes(1))).isTrue();
    done.toCompletableFuture().join();
    assertThat(sales()).hasSize(priced.get()).hasSizeBetween(100, 99_999);
  }
}

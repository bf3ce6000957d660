package dev.weir.examples.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A server on loopback that fails, stalls or answers 429, by the number that a row is. */
final class FlakyService implements AutoCloseable {
  /** Opens when three in ten of the rows have been seen. */
  final CountDownLatch underWay;

  private final HttpServer server;
  private final List<Long> arrivals = new ArrayList<>();
  private final Map<String, List<Long>> arrivalsByRow = new HashMap<>();
  private final Set<String> accepted = new HashSet<>();

  FlakyService(int rows) throws IOException {
    underWay = new CountDownLatch(rows * 3 / 10);
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 256);
    server.createContext("/", this::serve);
    server.start();
  }

  static boolean isAlwaysRefused(String row) {
    return Integer.parseInt(row) % 500 == 1;
  }

  static boolean isToldToWait(String row) {
    return Integer.parseInt(row) % 200 == 2;
  }

  private synchronized void serve(HttpExchange exchange) throws IOException {
    String row = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    long now = System.nanoTime();
    arrivals.add(now);
    List<Long> attempts = arrivalsByRow.computeIfAbsent(row, unused -> new ArrayList<>());
    attempts.add(now);
    boolean first = attempts.size() == 1;
    int number = Integer.parseInt(row);
    if (first) {
      underWay.countDown();
    }
    if (first && number % 1_000 == 3) {
      return; // It never answers.
    }
    try (exchange) {
      if (first && number % 100 == 4) {
        return; // The connection is closed without an answer.
      }
      int status = isAlwaysRefused(row) || (first && number % 20 == 5) ? 500 : 204;
      if (first && isToldToWait(row)) {
        status = 429;
        exchange.getResponseHeaders().add("Retry-After", "1");
      } else if (status == 204) {
        accepted.add(row);
      }
      exchange.sendResponseHeaders(status, -1);
    }
  }

  String url() throws URISyntaxException {
    InetSocketAddress address = server.getAddress();
    String host = address.getAddress().getHostAddress();
    return new URI("http", null, host, address.getPort(), "/rows", null, null).toString();
  }

  synchronized Set<String> seen() {
    return Set.copyOf(arrivalsByRow.keySet());
  }

  synchronized Set<String> accepted() {
    return Set.copyOf(accepted);
  }

  synchronized long millisBeforeSecondAttempt(String row) {
    List<Long> attempts = arrivalsByRow.get(row);
    return TimeUnit.NANOSECONDS.toMillis(attempts.get(1) - attempts.get(0));
  }

  synchronized int mostRequestsInASecond() {
    int most = 0;
    for (int first = 0, last = 0; last < arrivals.size(); last++) {
      while (arrivals.get(last) - arrivals.get(first) >= TimeUnit.SECONDS.toNanos(1)) {
        first++;
      }
      most = Math.max(most, last - first + 1);
    }
    return most;
  }

  @Override
  public void close() {
    server.stop(0);
  }
}

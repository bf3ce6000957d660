package dev.weir.bench;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** The data and the functions of the end-to-end workload. A library only wires them together. */
final class AccessLog {
  static final int BATCH = 100;

  private static final int CLIENTS = 256;
  private static final int REGIONS = 20;
  private static final List<String> SECTIONS = List.of("/api/", "/shop/", "/blog/", "/static/");
  private static final int[] STATUSES = {200, 200, 200, 200, 200, 200, 304, 404, 500};

  record Request(String client, String path, int status, long bytes) {
    private static final Request MALFORMED = new Request("", "", 0, 0);

    static Request parse(String line) {
      int method = line.indexOf('"');
      int end = line.indexOf('"', method + 1);
      if (end < 0) {
        return MALFORMED;
      }
      int path = line.indexOf(' ', method) + 1;
      return new Request(
          line.substring(0, line.indexOf(' ')),
          line.substring(path, line.indexOf(' ', path)),
          Integer.parseInt(line, end + 2, end + 5, 10),
          Long.parseLong(line, end + 6, line.length(), 10));
    }

    boolean isPageView() {
      return status == 200 && !path.startsWith("/static/");
    }
  }

  record Visit(Request request, String region) {}

  record Traffic(long requests, long bytes) {
    Traffic plus(Traffic other) {
      return new Traffic(requests + other.requests, bytes + other.bytes);
    }
  }

  /** Only the stream's sink may add. The number of batches shows that they were full. */
  static final class Totals {
    private final Map<String, Traffic> byRegion = new HashMap<>();
    private int batches;

    Totals add(List<Visit> batch) {
      batches++;
      for (Visit visit : batch) {
        byRegion.merge(visit.region, new Traffic(1, visit.request.bytes), Traffic::plus);
      }
      return this;
    }

    Summary summary() {
      return new Summary(Map.copyOf(byRegion), batches);
    }
  }

  record Summary(Map<String, Traffic> byRegion, int batches) {}

  final List<String> lines = new ArrayList<>();
  private final Map<String, String> regionOfClient = new HashMap<>();
  private final Executor pool;

  /** Seeded. One line in a hundred is cut off before its request ends. */
  AccessLog(int size, Executor pool) {
    this.pool = pool;
    Random random = new Random(1);
    for (int i = 0; i < CLIENTS; i++) {
      regionOfClient.put(client(i), "region-" + random.nextInt(REGIONS));
    }
    for (int i = 0; i < size; i++) {
      String start =
          client(random.nextInt(CLIENTS))
              + " - - [01/Jan/2026:00:00:00 +0000] \"GET "
              + SECTIONS.get(random.nextInt(SECTIONS.size()))
              + random.nextInt(10_000);
      int status = STATUSES[random.nextInt(STATUSES.length)];
      lines.add(
          random.nextInt(100) == 0
              ? start
              : start + " HTTP/1.1\" " + status + " " + random.nextInt(100_000));
    }
  }

  private static String client(int number) {
    return "192.0.2." + number;
  }

  CompletableFuture<Visit> locate(Request request) {
    return CompletableFuture.supplyAsync(() -> locateNow(request), pool);
  }

  private Visit locateNow(Request request) {
    return new Visit(request, regionOfClient.getOrDefault(request.client, "unknown"));
  }

  /** Worked out on one thread, without any library. */
  Summary expected() {
    List<Visit> visits =
        lines.stream()
            .map(Request::parse)
            .filter(Request::isPageView)
            .map(this::locateNow)
            .toList();
    Totals totals = new Totals();
    for (int i = 0; i < visits.size(); i += BATCH) {
      totals.add(visits.subList(i, Math.min(i + BATCH, visits.size())));
    }
    return totals.summary();
  }
}

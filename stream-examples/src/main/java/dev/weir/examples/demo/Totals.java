package dev.weir.examples.demo;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What has been counted. A stream calls it from one thread at a time, so it needs no lock. */
final class Totals {
  private long requests;
  private long unparsed;
  private BigInteger bytes = BigInteger.ZERO;
  private final Map<Integer, Long> statuses = new TreeMap<>();
  private final TopPaths paths = new TopPaths();

  Totals add(Optional<Request> line) {
    if (line.isEmpty()) {
      unparsed++;
      return this;
    }
    Request request = line.get();
    requests++;
    bytes = bytes.add(BigInteger.valueOf(request.bytes()));
    statuses.merge(request.status(), 1L, Long::sum);
    paths.add(request.path());
    return this;
  }

  List<String> summary() {
    List<String> lines =
        new ArrayList<>(
            List.of("requests: " + requests, "unparsed: " + unparsed, "bytes: " + bytes));
    statuses.forEach(
        (status, count) -> lines.add(String.format(Locale.ROOT, "status %03d: %d", status, count)));
    return lines;
  }

  String oneLine() {
    return String.join(", ", summary());
  }

  List<String> topPaths() {
    return paths.table();
  }
}

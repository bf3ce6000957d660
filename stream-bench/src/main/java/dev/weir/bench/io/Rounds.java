package dev.weir.bench.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;

/** Measures the contenders in turn, round after round, so that noise falls on all alike. */
public final class Rounds {
  private final Map<String, Callable<Double>> contenders = new LinkedHashMap<>();

  /** The measurement gives a rate, so more is better. */
  public Rounds add(String name, Callable<Double> measurement) {
    contenders.put(name, measurement);
    return this;
  }

  /** Prints each median with its range, and for Weir the ratio to the best of the others. */
  public void print(String title, int warmUps, int rounds) throws Exception {
    Map<String, List<Double>> rates = new LinkedHashMap<>();
    for (int round = -warmUps; round < rounds; round++) {
      for (var contender : contenders.entrySet()) {
        double rate = contender.getValue().call();
        if (round >= 0) {
          rates.computeIfAbsent(contender.getKey(), name -> new ArrayList<>()).add(rate);
        }
      }
    }
    rates.values().forEach(Collections::sort);
    double bestPeer =
        rates.entrySet().stream()
            .filter(each -> !isWeir(each.getKey()))
            .mapToDouble(each -> each.getValue().get(rounds / 2))
            .max()
            .orElseThrow();
    System.out.println(title);
    rates.forEach(
        (name, sorted) -> {
          double median = sorted.get(rounds / 2);
          System.out.printf(
              Locale.ROOT,
              "  %-28s %,8.0f  (%,.0f to %,.0f)%s%n",
              name,
              median,
              sorted.get(0),
              sorted.get(rounds - 1),
              isWeir(name) ? String.format(Locale.ROOT, "  ratio %.2f", median / bestPeer) : "");
        });
  }

  private static boolean isWeir(String name) {
    return name.startsWith("Weir");
  }
}

package dev.weir.kafka;

import java.util.Map;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;

/** Tells whether a client hears from its brokers, which only its metrics show. */
final class Answers {
  private double count;

  /**
   * Whether any has come since the last call. A bootstrap server, whose id is negative, does not
   * count: it answers even if the addresses that it gives out lead nowhere.
   */
  boolean haveCome(Map<MetricName, ? extends Metric> metrics) {
    double before = count;
    count = 0;
    metrics.forEach(
        (name, metric) -> {
          String node = name.name().equals("response-total") ? name.tags().get("node-id") : null;
          if (node != null && !node.startsWith("node--")) {
            count += ((Number) metric.metricValue()).doubleValue();
          }
        });
    return count > 0 && count != before;
  }

  boolean haveEverCome() {
    return count > 0;
  }

  static String unreachable(String bootstrapServers) {
    return "the brokers of " + bootstrapServers + ", which cannot be reached";
  }
}

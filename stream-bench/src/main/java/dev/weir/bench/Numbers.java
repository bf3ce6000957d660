package dev.weir.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** How the tables and the chart write a figure. */
final class Numbers {
  private Numbers() {}

  static String cost(double cost) {
    return String.format(Locale.ROOT, cost < 100 ? "%.1f" : "%,.0f", cost);
  }

  /** Rounded down, so that one just short of its target never reads as reaching it. */
  static String ratio(double ratio) {
    return round(ratio, 2, RoundingMode.DOWN);
  }

  /** Rounded up, so that one just past its limit never reads as within it. */
  static String growth(double factor) {
    return round(factor, 3, RoundingMode.UP);
  }

  /** Empty for 0, which stands for none. */
  static String bound(double bound) {
    return bound == 0 ? "" : BigDecimal.valueOf(bound).stripTrailingZeros().toPlainString();
  }

  private static String round(double number, int digits, RoundingMode mode) {
    return BigDecimal.valueOf(number).round(new MathContext(digits, mode)).toPlainString();
  }

  /** The geometric mean of at least one ratio, written as {@link #ratio} does. */
  static String meanRatio(List<Double> ratios) {
    double logarithm = ratios.stream().mapToDouble(Math::log).average().orElseThrow();
    // Through a float, so that a mean of exactly 2 is not rounded down from 1.999….
    return ratio((float) Math.exp(logarithm));
  }
}

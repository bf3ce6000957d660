package dev.weir.csv;

import java.math.BigDecimal;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers in cells. A separator counts only as the settings say, so 1,234 is never guessed at. */
final class NumberCells {
  /** Longer numbers, and larger exponents, take time and memory out of all proportion. */
  private static final int MAX_LENGTH = 1000;

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d{1,3})?+");

  /** Three zeros would be a thousand in some countries. */
  private static final Pattern WHOLE = Pattern.compile("[+-]?+\\d++(?:\\.00?)?");

  private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

  private final char decimalSeparator;
  private final char groupingSeparator;
  private final @Nullable Pattern grouped;

  NumberCells(CsvSettings.Values settings) {
    decimalSeparator = settings.decimalSeparator;
    groupingSeparator = settings.groupingSeparator == null ? 0 : settings.groupingSeparator;
    if (groupingSeparator == decimalSeparator) {
      throw new IllegalArgumentException(
          "withGroupingSeparator and withDecimalSeparator are both '" + decimalSeparator + "'");
    }
    grouped =
        groupingSeparator == 0
            ? null
            : Pattern.compile(
                "[+-]?[1-9]\\d{0,2}(?:[%c]\\d{3})++(?:[%c]\\d*+)?"
                    .formatted(groupingSeparator, decimalSeparator));
  }

  <N> N whole(String cell, Function<String, N> parse, String type) {
    String text = asJavaWritesIt(cell);
    if (!isPlain(text, false)) {
      if (!WHOLE.matcher(text).matches()) {
        throw unfit(cell, "a whole number");
      }
      text = text.replaceFirst("\\..*", "");
    }
    try {
      return parse.apply(text);
    } catch (NumberFormatException tooLarge) {
      throw new IllegalArgumentException("is outside the range of " + type, tooLarge);
    }
  }

  <N extends Number> N floating(String cell, Function<String, N> parse) {
    if (NOT_FINITE.contains(cell)) {
      return parse.apply(cell);
    }
    N value = parse.apply(checked(cell));
    if (Double.isInfinite(value.doubleValue())) {
      throw new IllegalArgumentException("is too large");
    }
    return value;
  }

  BigDecimal decimal(String cell) {
    return new BigDecimal(checked(cell));
  }

  private String checked(String cell) {
    String text = asJavaWritesIt(cell);
    if (!isPlain(text, true) && !DECIMAL.matcher(text).matches()) {
      throw unfit(cell, "a number");
    }
    return text;
  }

  /** Digits, perhaps with a minus and a point: most numbers, told without a regular expression. */
  private static boolean isPlain(String text, boolean pointAllowed) {
    int point = pointAllowed ? text.indexOf('.') : -1;
    int digits = 0;
    for (int i = text.charAt(0) == '-' ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits++;
      } else if (i != point) {
        return false;
      }
    }
    return digits > 0;
  }

  private String asJavaWritesIt(String cell) {
    if (cell.length() > MAX_LENGTH) {
      throw new IllegalArgumentException("is longer than a number's " + MAX_LENGTH + " characters");
    }
    String text = cell.replace('\u2212', '-');
    if (grouped != null) {
      String simple = text.replace('\u00a0', ' ').replace('\u202f', ' ').replace('\u2019', '\'');
      if (grouped.matcher(simple).matches()) {
        text = simple.replace(String.valueOf(groupingSeparator), "");
      }
    }
    if (decimalSeparator == '.') {
      return text;
    }
    if (text.indexOf('.') >= 0) {
      throw unfit(cell, "a number");
    }
    return text.replace(',', '.');
  }

  private IllegalArgumentException unfit(String cell, String what) {
    boolean maySeparate = cell.matches(".*\\d[,.'\u2019\\h]\\d.*");
    return new IllegalArgumentException(
        "is not "
            + what
            + (maySeparate
                ? " with the decimal separator '%c'; see CsvSettings.withDecimalSeparator and withGroupingSeparator"
                    .formatted(decimalSeparator)
                : ""));
  }

  String write(Number value) {
    String text =
        value instanceof BigDecimal exact && Math.abs((long) exact.scale()) < MAX_LENGTH
            ? exact.toPlainString()
            : value.toString();
    return text.replace('.', decimalSeparator);
  }
}

package dev.weir.csv;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * Finds the separator in the first rows. Mostly the first row has only one of the candidates
 * outside its quotes, and that is it. If it has several, the one that stands equally often in the
 * following rows is. If it has none, it may be a title, and the same is asked of the rows below.
 */
final class SeparatorDetector {
  static final String CANDIDATES = ",;\t|";
  private static final int SAMPLE_ROWS = 20;

  private final int maxBytes;
  private final int[] counts = new int[CANDIDATES.length()];

  /** How often each candidate is expected in a row; 0 for one that is out. */
  private int[] expected = new int[CANDIDATES.length()];

  private int position;
  private int rows;
  private boolean belowATitle;
  private boolean decided;
  private boolean hasContent;
  private boolean inQuotes;
  private boolean quoteMayOpen = true;

  SeparatorDetector(int maxBytes) {
    this.maxBytes = maxBytes;
  }

  /**
   * The separators that remain: one, or several if the rows do not tell. Empty if it takes more
   * bytes.
   *
   * @param sample all bytes so far, from the same start in each call
   */
  String detect(ByteBuffer sample, boolean last) {
    int end = Math.min(sample.limit(), maxBytes + 1);
    while (!decided && position < end) {
      accept(sample.get(position++));
    }
    if (!decided) {
      if (position <= maxBytes && !last) {
        return "";
      }
      if (position <= maxBytes || rows == 0) {
        endRow();
      }
    }
    String remaining = remaining();
    return remaining.isEmpty() ? "," : remaining;
  }

  private void accept(byte value) {
    if (inQuotes) {
      inQuotes = value != '"';
      return;
    }
    int candidate = CANDIDATES.indexOf(value);
    if (value == '\n' || value == '\r') {
      endRow();
    } else if (candidate >= 0) {
      counts[candidate]++;
      quoteMayOpen = true;
    } else if ((value & 0xff) > ' ') {
      hasContent = true;
      quoteMayOpen &= value == '"'; // It stays set after a closing quote, for a doubled one.
      inQuotes = quoteMayOpen;
    }
  }

  private void endRow() {
    if (hasContent) {
      compareRow();
    }
    Arrays.fill(counts, 0);
    hasContent = false;
    quoteMayOpen = true;
  }

  private void compareRow() {
    rows++;
    int[] agreeing = new int[counts.length];
    boolean first = remaining().isEmpty();
    Arrays.setAll(agreeing, i -> first || counts[i] == expected[i] ? counts[i] : 0);
    // A row that fits no candidate is a bad one, unless it is doubtful that there are columns.
    if (belowATitle || Arrays.stream(agreeing).anyMatch(count -> count > 0)) {
      expected = agreeing;
    }
    int left = remaining().length();
    belowATitle |= rows == 1 && left == 0;
    decided = rows == SAMPLE_ROWS || (belowATitle ? rows > 1 && left == 0 : left == 1);
  }

  private String remaining() {
    StringBuilder remaining = new StringBuilder();
    for (int i = 0; i < expected.length; i++) {
      if (expected[i] > 0) {
        remaining.append(CANDIDATES.charAt(i));
      }
    }
    return remaining.toString();
  }

  static String describe(String separators) {
    return separators
        .chars()
        .mapToObj(c -> c == '\t' ? "a tab" : "'" + (char) c + "'")
        .collect(Collectors.joining(" or "));
  }
}

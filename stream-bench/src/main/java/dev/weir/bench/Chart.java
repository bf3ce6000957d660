package dev.weir.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * The headline's ratios on two Java versions as SVG: bars that start at 1, on a logarithmic scale.
 */
final class Chart {
  private static final int WIDTH = 900;
  private static final int LABELS_END = 110;
  private static final int PLOT_LEFT = 140;
  private static final int PLOT_RIGHT = 820;
  private static final int PLOT_TOP = 112;
  private static final int LINE_HEIGHT = 34;
  private static final int BAR_HEIGHT = 12;

  /** A bar that would pass either end stops there; its label has the figure. */
  private static final double[] TICKS = {0.2, 0.5, 1, 2, 5, 10, 20, 50};

  private static final String INK = "#1f2328";
  private static final String RED = "#c62828";

  private record Colours(String good, String bad) {}

  private static final Colours OLDER = new Colours("#8fb8e6", "#f0a29b");
  private static final Colours NEWER = new Colours("#2166ac", RED);

  private final StringBuilder svg = new StringBuilder();

  private Chart() {}

  static String of(Results older, Results newer) {
    List<Row> lines = new ArrayList<>(Headline.ROWS);
    lines.sort(Comparator.comparingDouble(row -> -Headline.ratio(row, older)));
    int bottom = PLOT_TOP + lines.size() * LINE_HEIGHT;
    Chart chart = new Chart();
    chart.add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d'"
            + " font-family='Helvetica, Arial, sans-serif' font-size='13' fill='%3$s'>",
        WIDTH, bottom + 36, INK);
    chart.box(0, 0, WIDTH, bottom + 36, "#ffffff");
    chart.heading(older.java(), newer.java());
    for (int i = 0; i < lines.size(); i += 2) {
      chart.box(0, PLOT_TOP + i * LINE_HEIGHT, WIDTH, LINE_HEIGHT, "#f5f7f9");
    }
    chart.scale(bottom);
    for (int i = 0; i < lines.size(); i++) {
      int top = PLOT_TOP + i * LINE_HEIGHT;
      chart.text(LABELS_END, top + 21, "text-anchor='end'", lines.get(i).label);
      chart.bar(lines.get(i), older, top + 4, OLDER);
      chart.bar(lines.get(i), newer, top + 6 + BAR_HEIGHT, NEWER);
    }
    chart.text(WIDTH - 20, PLOT_TOP - 8, "text-anchor='end'", "ratio");
    return chart.svg + "</svg>\n";
  }

  private void heading(int older, int newer) {
    text(20, 30, "font-size='18' font-weight='bold'", "The best peer's cost over Weir's");
    text(20, 50, "", "Right of 1, Weir is ahead; left of it, behind. The scale is logarithmic.");
    box(20, 65, 22, BAR_HEIGHT, OLDER.good);
    text(48, 76, "", "Java " + older);
    box(115, 65, 22, BAR_HEIGHT, NEWER.good);
    text(143, 76, "", "Java " + newer);
    box(210, 65, 11, BAR_HEIGHT, OLDER.bad);
    box(221, 65, 11, BAR_HEIGHT, NEWER.bad);
    text(238, 76, "", "behind a peer");
  }

  private void scale(int bottom) {
    for (double tick : TICKS) {
      box(x(tick) - 0.5, PLOT_TOP, 1, bottom - PLOT_TOP, tick == 1 ? INK : "#d8dee4");
      text(x(tick), PLOT_TOP - 8, "text-anchor='middle'", Numbers.bound(tick));
      text(x(tick), bottom + 18, "text-anchor='middle'", Numbers.bound(tick));
    }
  }

  private void bar(Row row, Results results, int top, Colours colours) {
    double ratio = Headline.ratio(row, results);
    String colour = ratio < 1 ? colours.bad : colours.good;
    box(Math.min(x(1), x(ratio)), top, Math.abs(x(ratio) - x(1)), BAR_HEIGHT, colour);
    String emphasis = ratio < 1 ? " font-weight='bold' fill='" + RED + "'" : "";
    text(WIDTH - 20, top + 10, "text-anchor='end' font-size='12'" + emphasis, Numbers.ratio(ratio));
  }

  private static double x(double ratio) {
    double share = Math.log(ratio / TICKS[0]) / Math.log(TICKS[TICKS.length - 1] / TICKS[0]);
    return PLOT_LEFT + Math.max(0, Math.min(1, share)) * (PLOT_RIGHT - PLOT_LEFT);
  }

  private void box(double x, int y, double width, int height, String fill) {
    add("<rect x='%.1f' y='%d' width='%.1f' height='%d' fill='%s'/>", x, y, width, height, fill);
  }

  private void text(double x, int y, String attributes, String content) {
    add("<text x='%.1f' y='%d' %s>%s</text>", x, y, attributes, content);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
  private void add(String format, Object... arguments) {
    svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}

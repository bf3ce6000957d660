package dev.weir.internal.blueprint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Boxes and arrows, written as Mermaid or as DOT. Every label stays text, whatever is in it. */
public final class Diagram {
  private static final String ALERT_COLOUR = "#d1242f";

  /**
   * The first character of what Mermaid acts on even inside quotes: a direction, a style, and a
   * Markdown link, code block or list.
   */
  private static final Pattern MERMAID_WORDS =
      Pattern.compile("(?=direction +[A-Z]{2}|style|classDef|[wW]{3}\\.|^ |^\\d+\\.).");

  private record Box(String id, List<String> lines) {}

  private record Group(@Nullable String title, List<Box> boxes) {}

  private record Arrow(String from, String to, String label, boolean alert) {}

  private final List<Group> groups = new ArrayList<>(List.of(new Group(null, new ArrayList<>())));
  private final List<Arrow> arrows = new ArrayList<>();
  private final Map<Long, String> names = new HashMap<>();

  /** The boxes from now on have a frame around them. */
  public void startGroup(String title) {
    groups.add(new Group(title, new ArrayList<>()));
  }

  public void addBox(long id, List<String> lines) {
    groups.get(groups.size() - 1).boxes.add(new Box(nameOf(id), lines));
  }

  /** Boxes are numbered anew, so that equal graphs give equal text. */
  private String nameOf(long id) {
    return names.computeIfAbsent(id, unnamed -> "s" + names.size());
  }

  public void addArrow(long from, long to, String label, boolean alert) {
    arrows.add(new Arrow(nameOf(from), nameOf(to), label, alert));
  }

  public String toMermaid() {
    StringBuilder out = new StringBuilder("flowchart LR\n");
    for (int i = 0; i < groups.size(); i++) {
      String title = groups.get(i).title;
      if (title != null) {
        out.append("  subgraph g" + i + "[" + mermaid(List.of(title)) + "]\n");
      }
      for (Box box : groups.get(i).boxes) {
        out.append("  " + box.id + "[" + mermaid(box.lines) + "]\n");
      }
      out.append(title == null ? "" : "  end\n");
    }
    for (int i = 0; i < arrows.size(); i++) {
      Arrow arrow = arrows.get(i);
      String label = arrow.label.isEmpty() ? "" : "|" + mermaid(List.of(arrow.label)) + "|";
      out.append("  " + arrow.from + " -->" + label + " " + arrow.to + "\n");
      out.append(arrow.alert ? "  linkStyle " + i + " stroke:" + ALERT_COLOUR + "\n" : "");
    }
    return out.toString();
  }

  public String toDot() {
    StringBuilder out = new StringBuilder("digraph {\n  rankdir=LR\n  node [shape=box]\n");
    for (int i = 0; i < groups.size(); i++) {
      String title = groups.get(i).title;
      if (title != null) {
        out.append("  subgraph cluster" + i + " {\n  label=" + dot(List.of(title)) + "\n");
      }
      for (Box box : groups.get(i).boxes) {
        out.append("  " + box.id + " [label=" + dot(box.lines) + "]\n");
      }
      out.append(title == null ? "" : "  }\n");
    }
    for (Arrow arrow : arrows) {
      out.append("  " + arrow.from + " -> " + arrow.to);
      out.append(arrow.label.isEmpty() ? "" : " [label=" + dot(List.of(arrow.label)) + "]");
      out.append(arrow.alert ? " [color=\"" + ALERT_COLOUR + "\"]\n" : "\n");
    }
    return out.append("}\n").toString();
  }

  private static String mermaid(List<String> lines) {
    return lines.stream().map(Diagram::mermaid).collect(Collectors.joining("<br>", "\"", "\""));
  }

  /** Mermaid reads HTML, Markdown and directives in a label, so only a few signs go unescaped. */
  private static String mermaid(String text) {
    StringBuilder out = new StringBuilder();
    int[] points = withoutControls(text).codePoints().toArray();
    for (int i = 0; i < points.length; i++) {
      int point = points[i];
      boolean beforeLineNumber =
          point == ':' && i + 1 < points.length && Character.isDigit(points[i + 1]);
      if (Character.isLetterOrDigit(point) || " .,/'".indexOf(point) >= 0 || beforeLineNumber) {
        out.appendCodePoint(point);
      } else {
        out.append('#').append(point).append(';');
      }
    }
    return out.isEmpty()
        ? " "
        : MERMAID_WORDS.matcher(out).replaceAll(first -> "#" + (int) first.group().charAt(0) + ";");
  }

  private static String dot(List<String> lines) {
    return lines.stream()
        .map(Diagram::withoutControls)
        .map(line -> line.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;"))
        .collect(Collectors.joining("\\n", "\"", "\""));
  }

  private static String withoutControls(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
  }
}

package dev.weir.internal.blueprint;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * A blueprint's operators on one line, such as {@code Source(range -> Merge(single) -> map)}. It is
 * found without recursion.
 */
public final class Summary {
  private static final int MOST_OPERATORS = 100;

  private enum Mark {
    NEXT_PART,
    CLOSE
  }

  private final StringBuilder text = new StringBuilder();

  /** Nodes and marks. */
  private final Deque<Object> unwritten = new ArrayDeque<>();

  private String separator = "";
  private int operators;
  private int depth;

  private Summary() {}

  /** The nodes are in a row. */
  public static String of(String type, Node... row) {
    Summary summary = new Summary();
    summary.open(type);
    for (int i = row.length - 1; i >= 0; i--) {
      summary.unwritten.push(row[i]);
    }
    return summary.write();
  }

  private String write() {
    while (!unwritten.isEmpty() && operators <= MOST_OPERATORS) {
      Object item = unwritten.pop();
      if (item instanceof Node node) {
        visit(node);
      } else if (item == Mark.NEXT_PART) {
        separator = separator.isEmpty() ? "" : ", ";
      } else {
        depth--;
        text.append(')');
        separator = " -> ";
      }
    }
    return text + ")".repeat(depth);
  }

  private void visit(Node node) {
    if (node instanceof Linear linear) {
      unwritten.push(linear.downstream);
      unwritten.push(linear.upstream);
    } else if (node instanceof Mapped mapped) {
      unwritten.push(mapped.inner);
    } else if (node instanceof Branched branched) {
      open(branched.junction.operator());
      unwritten.push(branched.branch);
    } else if (node instanceof Composite composite) {
      open("graph");
      for (int i = composite.parts.size() - 1; i >= 0; i--) {
        unwritten.push(composite.parts.get(i).node());
        unwritten.push(Mark.NEXT_PART);
      }
    } else if (node instanceof Attributed attributed) {
      if (attributed.name != null) {
        open("'" + attributed.name + "'");
      }
      if (attributed.startsIsland) {
        open("async");
      }
      unwritten.push(attributed.inner);
    } else if (node instanceof Leaf leaf && !leaf.isWire()) {
      text.append(separator).append(++operators > MOST_OPERATORS ? "..." : leaf.operator());
      separator = " -> ";
    }
  }

  private void open(String title) {
    text.append(separator).append(title).append('(');
    separator = "";
    depth++;
    unwritten.push(Mark.CLOSE);
  }
}

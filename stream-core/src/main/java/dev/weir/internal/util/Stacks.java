package dev.weir.internal.util;

import java.util.ArrayList;
import java.util.List;

/** Lists as stacks, with the top at the end. */
public final class Stacks {
  private Stacks() {}

  public static <T> T pop(List<T> stack) {
    return stack.remove(stack.size() - 1);
  }

  /** The top {@code count}, in the order in which they were pushed. */
  public static <T> List<T> pop(List<T> stack, int count) {
    List<T> top = stack.subList(stack.size() - count, stack.size());
    List<T> taken = new ArrayList<>(top);
    top.clear();
    return taken;
  }
}

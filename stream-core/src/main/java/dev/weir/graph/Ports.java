package dev.weir.graph;

import dev.weir.internal.util.Arguments;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Makes and checks the lists of ports in a shape. */
final class Ports {
  private Ports() {}

  /** {@code name.in0}, {@code name.in1} and so on. */
  static List<Inlet<?>> inlets(String name, int count) {
    return numbered(count, i -> Inlet.create(name + ".in" + i));
  }

  /** {@code name.out0}, {@code name.out1} and so on. */
  static List<Outlet<?>> outlets(String name, int count) {
    return numbered(count, i -> Outlet.create(name + ".out" + i));
  }

  static List<Inlet<?>> copyInlets(List<Inlet<?>> inlets) {
    return numbered(inlets.size(), i -> inlets.get(i).carbonCopy());
  }

  static List<Outlet<?>> copyOutlets(List<Outlet<?>> outlets) {
    return numbered(outlets.size(), i -> outlets.get(i).carbonCopy());
  }

  private static <P> List<P> numbered(int count, IntFunction<P> port) {
    Arguments.notNegative(count, "n");
    return IntStream.range(0, count).mapToObj(port).toList();
  }

  static void checkIndex(int index, int count, String kind) {
    if (index < 0 || index >= count) {
      throw new IndexOutOfBoundsException(
          "index is " + index + ", but the shape has " + count + " " + kind + ", counted from 0");
    }
  }
}

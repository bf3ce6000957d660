package dev.weir.tests.faults;

import dev.weir.stream.RunnableGraph;
import java.util.Set;
import java.util.function.BiFunction;

/** One use of an operator, and how to make a whole stream of it. */
record Row(
    String name, Set<Trait> traits, BiFunction<Run, Scenario.Place, RunnableGraph<?>> graph) {
  boolean is(Trait trait) {
    return traits.contains(trait);
  }

  @Override
  public String toString() {
    return name;
  }
}

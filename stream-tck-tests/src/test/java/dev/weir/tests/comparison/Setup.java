package dev.weir.tests.comparison;

import dev.weir.stage.Materializer;
import dev.weir.tests.support.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** One way for Weir to run a pipeline. */
public record Setup(String name, UnaryOperator<Materializer.Builder> configure) {
  /** Queued, fused, hot from the start, and turning hot early and late in the stream. */
  public static List<Setup> all(long seed) throws ReflectiveOperationException {
    ClassCopies.makeRoom();
    List<Setup> all = new ArrayList<>();
    for (Mode mode : List.of(Mode.UNFUSED, Mode.FUSED, Mode.SPECIALIZED)) {
      all.add(new Setup(mode.name(), mode::configure));
    }
    all.add(hotAfter(1L + Math.floorMod(seed, 8)));
    all.add(hotAfter(9L + Math.floorMod(seed, 61)));
    return all;
  }

  private static Setup hotAfter(long elements) {
    return new Setup("HOT AFTER " + elements, builder -> builder.specializeAfter(elements));
  }
}

package dev.weir.internal.operators.fanout;

import dev.weir.function.Function;
import dev.weir.internal.step.Output;
import dev.weir.internal.util.Elements;
import java.util.List;

/** Splits each element into one part for each output. */
public final class UnzipStep<I> extends FanOut<I, Object> {
  private final Function<I, List<?>> split;

  public UnzipStep(Function<I, List<?>> split) {

    this.split = split;
  }

  @Override
  public boolean accept(I element) {
    List<?> parts;
    try {
      parts = split.apply(element);
      Elements.requireNoNull(parts, "An unzipped element's parts");
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    for (Output<Object> output : outputs) {
      send(output, parts.get(output.index));
    }
    return allWantMore() && open > 0;
  }
}

package dev.weir.internal.operators.fanout;

import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.graph.FanOutShape;
import dev.weir.internal.util.Elements;
import java.util.List;

/** Splits each element into one part for each output. */
public final class UnzipWithLogic<I> extends LockstepLogic<I, Object> {
  private final Function<I, List<?>> split;
  private final Attributes attributes;

  public UnzipWithLogic(FanOutShape<I> shape, Function<I, List<?>> split, Attributes attributes) {
    super(shape, false);
    this.split = split;
    this.attributes = attributes;
  }

  @Override
  void distribute(I element) {
    List<Object> parts;
    try {
      parts = Elements.copyOf(split.apply(element), "An unzipped element's parts");
    } catch (Throwable failure) {
      supervise(attributes, failure, element);
      return;
    }
    for (Downstream output : outputs) {
      output.send(parts.get(output.index));
    }
  }
}

package dev.weir.io;

import dev.weir.ByteString;
import dev.weir.NotUsed;
import dev.weir.internal.operators.io.Parse;
import dev.weir.internal.operators.io.Parser;
import dev.weir.internal.step.StepGraph;
import dev.weir.stream.Flow;
import java.util.function.Supplier;

/** Makes a fused flow out of a parser. */
final class Parsing {
  private Parsing() {}

  static <T> Flow<ByteString, T, NotUsed> flow(String operator, Supplier<Parser<T>> parser) {
    return Flow.fromGraph(StepGraph.flow(operator, () -> new Parse<>(parser.get())));
  }
}

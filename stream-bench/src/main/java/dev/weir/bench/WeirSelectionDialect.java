package dev.weir.bench;

import dev.weir.NotUsed;
import dev.weir.stage.Materializer;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.function.UnaryOperator;

/** For {@link WeirCensusSelection}. {@link PekkoSelectionDialect} has the same methods. */
final class WeirSelectionDialect {
  private WeirSelectionDialect() {}

  static Source<Integer, ?> debounce(Source<Integer, NotUsed> source, Duration quiet) {
    return source.debounce(quiet);
  }

  static Source<Integer, ?> sample(Source<Integer, NotUsed> source, Duration period) {
    return source.sample(period);
  }

  static Source<Integer, ?> distinct(Source<Integer, NotUsed> source, int maxKeys) {
    return source.distinct(maxKeys);
  }

  static Source<Integer, ?> distinctBy(
      Source<Integer, NotUsed> source, int maxKeys, UnaryOperator<Integer> key) {
    return source.distinctBy(maxKeys, key::apply);
  }

  static Source<Integer, ?> plusLatestOne(Source<Integer, NotUsed> source) {
    return source.withLatestFrom(Source.single(1), Integer::sum);
  }

  static Source<Integer, ?> untilNever(Source<Integer, NotUsed> source) {
    return source.takeUntilSignal(Source.never());
  }

  static Source<Integer, ?> peek(Source<Integer, NotUsed> source) {
    return source.peek(n -> {});
  }

  static Source<Integer, ?> share(Source<Integer, NotUsed> source) {
    return source.share();
  }

  static Source<Integer, ?> overPublisher(
      Source<Integer, NotUsed> source, Materializer materializer) {
    return Source.fromPublisher(source.toPublisher(materializer));
  }

  static Source<Integer, ?> overFlowPublisher(
      Source<Integer, NotUsed> source, Materializer materializer) {
    return Source.fromFlowPublisher(source.toFlowPublisher(materializer));
  }
}

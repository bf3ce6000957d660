package dev.weir.bench;

import dev.weir.BoundedSourceQueue;
import dev.weir.Done;
import dev.weir.OverflowStrategy;
import dev.weir.Pair;
import dev.weir.QueueOfferResult;
import dev.weir.graph.FlowShape;
import dev.weir.graph.UniformFanInShape;
import dev.weir.graph.UniformFanOutShape;
import dev.weir.restart.RestartFlow;
import dev.weir.restart.RestartSettings;
import dev.weir.stream.AsPublisher;
import dev.weir.stream.Broadcast;
import dev.weir.stream.Flow;
import dev.weir.stream.GraphDSL;
import dev.weir.stream.Keep;
import dev.weir.stream.Merge;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.IntConsumer;
import org.reactivestreams.Publisher;

/** The everyday rows. The build ports this file to Pekko. */
final class WeirEveryday implements Everyday {
  private final WeirLibrary library;

  WeirEveryday(WeirLibrary library) {
    this.library = library;
  }

  @Override
  public long words(List<String> lines) {
    return library.sum(
        Source.from(lines)
            .mapConcat(line -> Arrays.asList(line.split(" ", -1)))
            .filter(word -> word.length() > 3)
            .map(String::length));
  }

  @Override
  public long within(List<Integer> input) {
    return library.sum(
        Source.from(input).map(n -> n + 1).groupedWithin(BATCH, MINUTE).map(Batches::total));
  }

  @Override
  public long timeout(List<Integer> input) {
    return library.sum(
        Source.from(input).map(n -> n + 1).idleTimeout(MINUTE).filter(n -> n % 2 == 0));
  }

  @Override
  public long buffer(List<Integer> input) {
    return library.sum(
        Source.from(input)
            .map(n -> n + 1)
            .buffer(Library.BUFFER, OverflowStrategy.backpressure())
            .filter(n -> n % 2 == 0));
  }

  @Override
  public long merge(List<Integer> left, List<Integer> right) {
    return library.sum(Source.from(left).map(n -> n + 1).merge(Source.from(right).map(n -> n + 2)));
  }

  @Override
  public long concat(List<Integer> left, List<Integer> right) {
    return library.sum(
        Source.from(left).map(n -> n + 1).concat(Source.from(right).map(n -> n + 2)));
  }

  @Override
  public long zipMapped(List<Integer> input) {
    return library.sum(
        Source.from(input)
            .map(n -> n + 1)
            .zipWith(Source.from(input).map(n -> n + 2), Integer::sum));
  }

  @Override
  public long alsoTo(List<Integer> input) {
    Sum sum = new Sum();
    Pair<CompletionStage<Sum>, CompletionStage<Done>> ends =
        Source.from(input)
            .map(n -> n + 1)
            .alsoToMat(Sink.<Sum, Integer>fold(new Sum(), Sum::plus), Keep.right())
            .filter(n -> n % 2 == 0)
            .toMat(Sink.foreach(sum::add), Keep.both())
            .run(library.materializer);
    WeirLibrary.join(ends.second());
    return sum.total + WeirLibrary.join(ends.first()).total;
  }

  @Override
  public long diamond(List<Integer> input) {
    return library.sum(
        Source.from(input)
            .via(
                GraphDSL.create(
                    graph -> {
                      UniformFanOutShape<Integer, Integer> both = graph.add(Broadcast.create(2));
                      UniformFanInShape<Integer, Integer> merge = graph.add(Merge.create(2));
                      Flow<Integer, Integer, ?> numbers = Flow.create();
                      graph.from(both).via(graph.add(numbers.map(n -> n + 1))).toFanIn(merge);
                      graph
                          .from(both)
                          .via(graph.add(numbers.filter(n -> n % 2 == 0)))
                          .toFanIn(merge);
                      return FlowShape.of(both.in(), merge.out());
                    })));
  }

  @Override
  public long flatMerge(List<List<Integer>> parts) {
    return library.sum(
        Source.from(parts).flatMapMerge(BREADTH, part -> Source.from(part).map(n -> n + 1)));
  }

  @Override
  public long flatSingle(List<Integer> input) {
    return library.sum(Source.from(input).flatMapConcat(Source::single));
  }

  @Override
  public long fallback(List<List<Integer>> parts) {
    return library.sum(
        Source.from(parts)
            .flatMapConcat(
                part ->
                    Source.from(part)
                        .map(n -> n + 1)
                        .recoverWithRetries(1, RuntimeException.class, () -> Source.single(0))));
  }

  @Override
  public void switchMap(List<List<Integer>> parts, IntConsumer sink) {
    WeirLibrary.join(
        Source.from(parts)
            .switchMap(part -> Source.from(part))
            .runWith(Sink.foreach(sink::accept), library.materializer));
  }

  @Override
  public long window(List<Integer> input) {
    return library.sum(
        Source.from(input).splitWhen(n -> n % BATCH == 0).fold(0, Math::max).concatSubstreams());
  }

  @Override
  public long perKey(List<Integer> input) {
    return library.sum(
        Source.from(input)
            .groupBy(KEYS, n -> n % KEYS)
            .groupedWithin(BATCH_PER_KEY, MINUTE)
            .map(Batches::total)
            .mergeSubstreams());
  }

  @Override
  public long restart(List<Integer> input) {
    RestartSettings settings = RestartSettings.create(Duration.ofSeconds(1), MINUTE, 0.2);
    return library.sum(
        Source.from(input)
            .via(
                RestartFlow.<Integer, Integer>onFailuresWithBackoff(
                    settings, () -> Flow.<Integer>create().map(n -> n + 1))));
  }

  @Override
  public long bridge(List<Integer> input) {
    Publisher<Integer> publisher =
        Source.from(input)
            .runWith(Sink.asPublisher(AsPublisher.WITHOUT_FANOUT), library.materializer);
    return library.sum(Source.fromPublisher(publisher));
  }

  @Override
  public long queue(List<Integer> input) {
    Sum sum = new Sum();
    Pair<BoundedSourceQueue<Integer>, CompletionStage<Done>> ends =
        Source.<Integer>queue(QUEUE)
            .toMat(Sink.foreach(sum::add), Keep.both())
            .run(library.materializer);
    offerAll(input, ends.first());
    WeirLibrary.join(ends.second());
    return sum.total;
  }

  static void offerAll(List<Integer> input, BoundedSourceQueue<Integer> queue) {
    for (Integer number : input) {
      while (queue.offer(number).equals(QueueOfferResult.dropped())) {
        Thread.onSpinWait();
      }
    }
    queue.complete();
  }
}

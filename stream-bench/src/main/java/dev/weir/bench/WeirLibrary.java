package dev.weir.bench;

import dev.weir.BoundedSourceQueue;
import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.bench.AccessLog.Request;
import dev.weir.bench.AccessLog.Totals;
import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.hubs.BroadcastHub;
import dev.weir.hubs.MergeHub;
import dev.weir.io.FileIO;
import dev.weir.io.Text;
import dev.weir.stage.AbstractInHandler;
import dev.weir.stage.AbstractOutHandler;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** Weir, on its defaults. */
class WeirLibrary implements Library {
  final Materializer materializer = Materializer.shared();

  static <T> T join(CompletionStage<T> future) {
    return future.toCompletableFuture().join();
  }

  long sum(Source<Integer, ?> source) {
    Sum sum = new Sum();
    join(source.runWith(Sink.foreach(sum::add), materializer));
    return sum.total;
  }

  @Override
  public void keepBusy(List<Integer> input) {
    Sum sum = new Sum();
    join(
        Source.from(input)
            .map(n -> n * 3)
            .filter(n -> n % 5 != 0)
            .map(n -> n - 7)
            .runWith(Sink.foreach(n -> sum.add(n + 0)), materializer));
    join(
        Source.from(input)
            .filter(n -> n > 10)
            .map(n -> "#" + n)
            .map(String::length)
            .runWith(Sink.foreach(n -> sum.add(n + 1)), materializer));
    join(
        Source.from(input)
            .map(n -> (long) n)
            .filter(n -> n % 3 == 0)
            .map(Long::intValue)
            .runWith(Sink.foreach(n -> sum.add(n + 2)), materializer));
    join(
        Source.from(input)
            .map(n -> n ^ 85)
            .map(n -> n >> 1)
            .filter(n -> n != 4)
            .runWith(Sink.foreach(n -> sum.add(n + 3)), materializer));
    sum(
        Source.range(1, input.size())
            .async()
            .via(new Negate())
            .via(new Increment())
            .scan(0, Math::max));
  }

  @Override
  public Everyday everyday() {
    return new WeirEveryday(this);
  }

  @Override
  public Pipelines pipelines() {
    return new WeirPipelines(this);
  }

  @Override
  public List<CensusRow> census(int elements) {
    return WeirCensus.rows(this, elements);
  }

  @Override
  public int call(List<Integer> input) {
    return join(
        Source.from(input).map(n -> n + 1).runWith(Sink.fold(0, Integer::sum), materializer));
  }

  @Override
  public long chain(List<Integer> input) {
    return sum(
        Source.from(input)
            .map(n -> n + 1)
            .filter(n -> n % 2 == 0)
            .map(n -> n * 3)
            .filter(n -> n % 4 == 0)
            .map(n -> n - 1));
  }

  @Override
  public long async(List<Integer> input) {
    return sum(Source.from(input).async());
  }

  @Override
  public long maps(List<Integer> input, int count) {
    Source<Integer, NotUsed> source = Source.from(input);
    for (int i = 0; i < count; i++) {
      source = source.map(n -> n + 1);
    }
    return sum(source);
  }

  @Override
  public long custom(List<Integer> input, int stages) {
    Source<Integer, NotUsed> source = Source.from(input);
    for (int i = 0; i < stages; i++) {
      source = source.via(new PassThrough());
    }
    return sum(source);
  }

  @Override
  public long shortStreams(List<List<Integer>> parts) {
    List<Sum> sums = Sum.several(parts.size());
    List<CompletionStage<Done>> streams = new ArrayList<>(parts.size());
    for (int i = 0; i < parts.size(); i++) {
      streams.add(Source.from(parts.get(i)).runWith(Sink.foreach(sums.get(i)::add), materializer));
    }
    streams.forEach(WeirLibrary::join);
    return Sum.of(sums);
  }

  @Override
  public void startIdleStream(CompletableFuture<Integer> element, IntConsumer sink) {
    Source.completionStage(element)
        .map(n -> n + 1)
        .filter(n -> n > 0)
        .runWith(Sink.foreach(sink::accept), materializer);
  }

  @Override
  public Consumer<Trip> startBoundary() {
    BoundedSourceQueue<Trip> queue =
        Source.<Trip>queue(BUFFER)
            .map(Trip::reachBoundary)
            .async()
            .to(Sink.foreach(Trip::arrive))
            .run(materializer);
    return queue::offer;
  }

  @Override
  public Totals endToEnd(AccessLog log) {
    return join(
        Source.from(log.lines)
            .map(Request::parse)
            .filter(Request::isPageView)
            .mapAsyncUnordered(BUFFER, log::locate)
            .grouped(AccessLog.BATCH)
            .runWith(Sink.fold(new Totals(), Totals::add), materializer));
  }

  @Override
  public long mergeHub(List<List<Integer>> parts) {
    Sum sum = new Sum();
    long count = parts.stream().mapToLong(List::size).sum();
    Pair<Sink<Integer, NotUsed>, CompletionStage<Done>> hub =
        MergeHub.of(Integer.class, BUFFER)
            .take(count)
            .toMat(Sink.foreach(sum::add), Keep.both())
            .run(materializer);
    parts.forEach(part -> Source.from(part).runWith(hub.first(), materializer));
    join(hub.second());
    return sum.total;
  }

  @Override
  public long mapAsync(List<Integer> input, Function<Integer, CompletableFuture<Integer>> call) {
    return sum(Source.from(input).mapAsync(PARALLELISM, call::apply));
  }

  @Override
  public long flatMapConcat(List<List<Integer>> parts) {
    return sum(Source.from(parts).flatMapConcat(part -> Source.from(part).map(n -> n + 1)));
  }

  @Override
  public long zip(List<Integer> input) {
    return sum(Source.from(input).zipWith(Source.from(input), Integer::sum));
  }

  @Override
  public long groupBy(List<Integer> input) {
    return sum(Source.from(input).groupBy(KEYS, n -> n % KEYS).map(n -> n + 1).mergeSubstreams());
  }

  @Override
  public long broadcastHub(List<Integer> input, int consumers) {
    Source<Integer, NotUsed> hub =
        Source.from(input).runWith(BroadcastHub.of(Integer.class, consumers, BUFFER), materializer);
    List<Sum> sums = Sum.several(consumers);
    sums.stream()
        .map(sum -> hub.runWith(Sink.foreach(sum::add), materializer))
        .toList()
        .forEach(WeirLibrary::join);
    return Sum.of(sums);
  }

  @Override
  public long lines(Path log) {
    Sum lengths = new Sum();
    join(
        FileIO.fromPath(log)
            .via(Text.lines())
            .runWith(Sink.foreach(line -> lengths.add(line.length())), materializer));
    return lengths.total;
  }

  private static final class PassThrough extends NumberStage {
    @Override
    public GraphStageLogic createLogic(Attributes attributes) {
      return new GraphStageLogic(shape) {
        {
          setHandler(
              in,
              new AbstractInHandler() {
                @Override
                public void onPush() {
                  push(out, grab(in));
                }
              });
          setHandler(
              out,
              new AbstractOutHandler() {
                @Override
                public void onPull() {
                  pull(in);
                }
              });
        }
      };
    }
  }

  private static final class Negate extends NumberStage {
    @Override
    public GraphStageLogic createLogic(Attributes attributes) {
      return new GraphStageLogic(shape) {
        {
          setHandler(
              in,
              new AbstractInHandler() {
                @Override
                public void onPush() {
                  push(out, -grab(in));
                }
              });
          setHandler(
              out,
              new AbstractOutHandler() {
                @Override
                public void onPull() {
                  pull(in);
                }
              });
        }
      };
    }
  }

  private static final class Increment extends NumberStage {
    @Override
    public GraphStageLogic createLogic(Attributes attributes) {
      return new GraphStageLogic(shape) {
        {
          setHandler(
              in,
              new AbstractInHandler() {
                @Override
                public void onPush() {
                  push(out, grab(in) + 1);
                }
              });
          setHandler(
              out,
              new AbstractOutHandler() {
                @Override
                public void onPull() {
                  pull(in);
                }
              });
        }
      };
    }
  }

  private abstract static class NumberStage extends GraphStage<FlowShape<Integer, Integer>> {
    final Inlet<Integer> in = Inlet.create("in");
    final Outlet<Integer> out = Outlet.create("out");
    final FlowShape<Integer, Integer> shape = FlowShape.of(in, out);

    @Override
    public FlowShape<Integer, Integer> shape() {
      return shape;
    }
  }
}

package dev.weir.tests.tck;

import static dev.weir.tests.tck.PublisherRow.row;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.supplyAsync;

import dev.weir.DelayOverflowStrategy;
import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.Pair;
import dev.weir.hubs.BroadcastHub;
import dev.weir.hubs.MergeHub;
import dev.weir.hubs.PartitionHub;
import dev.weir.restart.RestartFlow;
import dev.weir.restart.RestartSettings;
import dev.weir.restart.RestartSource;
import dev.weir.restart.RetryFlow;
import dev.weir.stage.Materializer;
import dev.weir.stream.AsPublisher;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.tck.PublisherRow.Exit;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The configurations that {@link PublisherTckTest} verifies, one a row. Some rules want an end, or
 * a failure, for which nobody has asked. An operator that starts only on demand is therefore
 * followed by {@code detach}.
 */
final class PublisherRows {
  private static final Duration BRIEF = Duration.ofMillis(1);
  private static final Duration NEVER = Duration.ofHours(1);

  /** The planned failure is restarted once, and then surfaces. */
  private static final RestartSettings RESTARTS =
      RestartSettings.create(BRIEF, BRIEF, 0).withMaxRestarts(1, NEVER);

  private PublisherRows() {}

  static List<PublisherRow> all() {
    return Stream.of(
            exits(),
            linear(),
            asyncAndRate(),
            timed(),
            junctions(),
            substreams(),
            hubs(),
            restarts())
        .flatMap(List::stream)
        .toList();
  }

  private static List<PublisherRow> exits() {
    return List.of(
        row("from", source -> source),
        row("from", source -> source).through(Exit.FAN_OUT),
        row("from", source -> source).through(Exit.JDK_SINGLE),
        row("from", source -> source).through(Exit.JDK_FAN_OUT),
        row("from", source -> source).through(Exit.RUN_FOR_EACH),
        row("from", source -> source).through(Exit.JDK_RUN_FOR_EACH),
        row("share", source -> source.share()),
        row("async", source -> source.async()),
        row("async", source -> source.async()).through(Exit.FAN_OUT),
        row(
            "Sink.source",
            (source, materializer) -> source.runWith(Sink.<Long>source(), materializer)),
        row(
            "fromPublisher",
            (source, materializer) ->
                Source.fromPublisher(
                    source.runWith(
                        Sink.<Long>asPublisher(AsPublisher.WITHOUT_FANOUT), materializer))),
        row(
            "Flow.fromMaterializer",
            source ->
                source.via(
                    Flow.fromMaterializer((materializer, attributes) -> Flow.<Long>create()))),
        row(
            "Flow.fromProcessor",
            (source, materializer) ->
                source.via(
                    Flow.fromProcessor(
                        () -> Flow.<Long>create().toProcessor().run(materializer)))));
  }

  private static List<PublisherRow> linear() {
    return List.of(
        row("map", source -> source.map(n -> n + 1)),
        row(
            "mapConcat and filter",
            source -> source.mapConcat(n -> List.of(-1L, n)).filter(n -> n >= 0)),
        row("collect", source -> source.collect(Optional::of)),
        row(
            "statefulMap",
            source ->
                source.statefulMap(
                    () -> 0L, (sum, n) -> Pair.create(sum + n, sum), sum -> Optional.empty())),
        row("take and takeWhile", source -> source.take(Long.MAX_VALUE).takeWhile(n -> n >= 0)),
        row("scan and drop", source -> source.scan(0L, Long::sum).drop(1)),
        row("grouped", source -> source.mapConcat(n -> List.of(n, n)).grouped(2)),
        row("sliding", source -> source.sliding(1, 1)),
        row("groupedAdjacentBy", source -> source.groupedAdjacentBy(n -> n)),
        row("zipWithIndex", source -> source.zipWithIndex()),
        row(
            "mapError",
            source -> source.mapError(RuntimeException.class, IllegalStateException::new)),
        row("watchTermination", source -> source.watchTermination(Keep.right())),
        row("kill switch", source -> source.via(KillSwitches.<Long>single())));
  }

  private static List<PublisherRow> asyncAndRate() {
    return List.of(
        row("mapAsync", source -> source.mapAsync(4, n -> supplyAsync(() -> n))),
        row("mapAsyncUnordered", source -> source.mapAsyncUnordered(4, n -> supplyAsync(() -> n))),
        row(
            "mapAsyncPartitioned",
            source -> source.mapAsyncPartitioned(4, n -> n % 2, (n, key) -> completedFuture(n))),
        row("mapBlocking", source -> source.mapBlocking(2, n -> n)),
        row(
            "scanAsync",
            source -> source.scanAsync(0L, (sum, n) -> completedFuture(sum + n)).drop(1)),
        row("buffer", source -> source.buffer(8, OverflowStrategy.backpressure())),
        row("detach", source -> source.detach()),
        row("batch", source -> source.batch(1, n -> n, Long::sum)),
        row("throttle", source -> source.throttle(100_000, Duration.ofSeconds(1))));
  }

  private static List<PublisherRow> timed() {
    return List.of(
        row("delay", source -> source.delay(BRIEF, DelayOverflowStrategy.backpressure())),
        row("initialDelay", source -> source.initialDelay(BRIEF)),
        row("groupedWithin", source -> source.groupedWithin(1, NEVER)),
        row("keepAlive", source -> source.keepAlive(NEVER, () -> -1L)),
        row("idleTimeout", source -> source.idleTimeout(NEVER)),
        row("takeWithin", source -> source.takeWithin(NEVER)));
  }

  private static List<PublisherRow> junctions() {
    return List.of(
        row("concat", source -> source.take(2).concat(source.drop(2))),
        row("prepend", source -> source.drop(2).prepend(source.take(2))),
        row("orElse", source -> Source.<Long>empty().orElse(source)),
        row("merge", source -> evens(source).merge(odds(source))),
        row("mergePreferred", source -> evens(source).mergePreferred(odds(source), true, false)),
        row(
            "mergeSorted",
            source -> evens(source).mergeSorted(odds(source), Comparator.naturalOrder())),
        row("interleave", source -> evens(source).interleave(odds(source), 2)),
        row("zip", source -> source.zip(Source.repeat("other"))),
        row("zipAll", source -> source.zipAll(source.take(1), -1L, -1L)),
        row("withLatestFrom", source -> source.withLatestFrom(Source.single(0L), Long::sum)),
        row("takeUntilSignal", source -> source.takeUntilSignal(Source.never())),
        row("alsoTo", source -> source.alsoTo(Sink.ignore())),
        row("wireTap", source -> source.wireTap(Sink.<Long>ignore())));
  }

  private static List<PublisherRow> substreams() {
    return List.of(
        row("flatMapConcat", source -> source.flatMapConcat(Source::single)),
        row(
            "flatMapConcat across a boundary",
            source -> source.flatMapConcat(n -> Source.single(n).async())),
        row("flatMapMerge", source -> source.flatMapMerge(4, Source::single)),
        row("groupBy", source -> source.groupBy(3, n -> n % 3).mergeSubstreams()),
        row("splitWhen", source -> source.splitWhen(n -> n % 3 == 0).concatSubstreams()),
        row("prefixAndTail", source -> source.prefixAndTail(0).flatMapConcat(Pair::second)),
        row("flatMapPrefix", source -> source.flatMapPrefix(0, prefix -> Flow.<Long>create())),
        row("lazySource", source -> Source.lazySource(() -> source).detach()),
        row(
            "recoverWith",
            source ->
                Source.<Long>failed(new IllegalStateException())
                    .recoverWithRetries(1, failure -> Optional.of(source))));
  }

  private static List<PublisherRow> hubs() {
    return List.of(
        row("MergeHub", PublisherRows::throughMergeHub),
        row(
            "BroadcastHub",
            (source, materializer) ->
                source.runWith(BroadcastHub.of(Long.class, 1, 8), materializer)),
        row(
                "BroadcastHub",
                (source, materializer) ->
                    source.runWith(BroadcastHub.of(Long.class, 1, 256), materializer))
            .through(Exit.FAN_OUT),
        row(
            "PartitionHub",
            (source, materializer) ->
                source.runWith(
                    PartitionHub.of(Long.class, (consumers, n) -> 0, 1, 8), materializer)));
  }

  private static List<PublisherRow> restarts() {
    return List.of(
        row("RestartSource", source -> RestartSource.onFailuresWithBackoff(RESTARTS, () -> source)),
        row(
            "RestartFlow",
            source -> source.via(RestartFlow.<Long, Long>withBackoff(RESTARTS, Flow::create))),
        row(
            "RestartFlow.atLeastOnce",
            source -> source.via(RestartFlow.<Long, Long>atLeastOnce(RESTARTS, 4, Flow::create))),
        row(
            "RetryFlow",
            source ->
                source.via(
                    RetryFlow.withBackoff(
                        BRIEF, BRIEF, 0, 1, Flow.<Long>create(), (in, out) -> Optional.empty()))));
  }

  private static Source<Long, NotUsed> evens(Source<Long, NotUsed> source) {
    return source.filter(n -> n % 2 == 0);
  }

  private static Source<Long, NotUsed> odds(Source<Long, NotUsed> source) {
    return source.filter(n -> n % 2 == 1);
  }

  /** A hub outlives a failed producer, so the producer's failure is sent round it. */
  private static Source<Long, ?> throughMergeHub(
      Source<Long, NotUsed> source, Materializer materializer) {
    return MergeHub.withDraining(Long.class, 8)
        .viaMat(KillSwitches.single(), Keep.both())
        .mapMaterializedValue(
            hub -> {
              source
                  .mapError(
                      failure -> {
                        hub.second().abort(failure);
                        return Optional.empty();
                      })
                  .runWith(hub.first().first(), materializer);
              return hub.first().second().drainAndComplete();
            });
  }
}

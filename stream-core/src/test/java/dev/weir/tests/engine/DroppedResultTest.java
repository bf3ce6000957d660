package dev.weir.tests.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.weir.ByteString;
import dev.weir.Done;
import dev.weir.IOResult;
import dev.weir.function.Function2;
import dev.weir.graph.Attributes;
import dev.weir.io.StreamConverters;
import dev.weir.stage.Materializer;
import dev.weir.stream.AsPublisher;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.CallingThreadDispatcher;
import dev.weir.tests.support.CapturedLog;
import dev.weir.tests.support.ChildJvm;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A failure that nobody has asked for is logged once nobody can. This needs real garbage. */
class DroppedResultTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();

  /** Returns when the stream has ended, and its value is out of reach. */
  private static Throwable failAndDrop(
      String name, Function2<Source<Integer, ?>, Materializer, ?> run) throws Exception {
    RuntimeException failure = new IllegalStateException(name);
    Materializer materializer =
        Materializer.builder()
            .dispatcher(CallingThreadDispatcher.instance())
            .blockingDispatcher(CallingThreadDispatcher.instance())
            .build();
    run.apply(Source.failed(failure), materializer);
    return failure;
  }

  private static CompletionStage<Done> start(Source<Integer, ?> source, Materializer materializer) {
    return source.runWith(Sink.ignore(), materializer);
  }

  private static CompletionStage<IOResult> write(
      Source<Integer, ?> source, Materializer materializer) {
    return source
        .map(ByteString::fromInts)
        .runWith(StreamConverters.fromOutputStream(OutputStream::nullOutputStream), materializer);
  }

  @Test
  void itIsLoggedOnceUnlessSomebodyAsked() throws Exception {
    List<Throwable> seen =
        List.of(
            failAndDrop(
                "joined",
                (source, m) -> catchThrowable(start(source, m).toCompletableFuture()::join)),
            failAndDrop("handled", (source, m) -> start(source, m).handle((done, failure) -> 1)),
            failAndDrop(
                "handled later",
                (source, m) -> start(source, m).thenApply(done -> 1).exceptionally(failure -> 2)),
            failAndDrop(
                "composed",
                (source, m) ->
                    CompletableFuture.completedFuture(1).thenCompose(n -> start(source, m))),
            failAndDrop("awaited", (source, m) -> catchThrowable(() -> source.toList(m))),
            failAndDrop(
                "written and handled",
                (source, m) -> write(source, m).handle((count, failure) -> 1)),
            failAndDrop(
                "read",
                (source, m) ->
                    catchThrowable(source.runWith(StreamConverters.asJavaStream(), m)::toList)),
            failAndDrop("pulled", (source, m) -> source.runWith(Sink.queue(), m).pull()),
            failAndDrop(
                "one of two",
                (source, m) ->
                    source
                        .alsoToMat(Sink.ignore(), Keep.right())
                        .toMat(Sink.seq(), Keep.both())
                        .run(m)
                        .first()
                        .exceptionally(failure -> null)),
            failAndDrop(
                "recovered",
                (source, m) ->
                    source
                        .watchTermination(Keep.right())
                        .onErrorComplete()
                        .to(Sink.ignore())
                        .run(m)));
    List<Throwable> unseen =
        List.of(
            failAndDrop("runWith", DroppedResultTest::start),
            failAndDrop("runForeach", (source, m) -> source.runForeach(n -> {}, m)),
            failAndDrop("thenRun", (source, m) -> start(source, m).thenRun(() -> {})),
            failAndDrop(
                "mapped away",
                (source, m) ->
                    source
                        .toMat(Sink.seq(), Keep.right())
                        .mapMaterializedValue(future -> 1)
                        .run(m)),
            failAndDrop(
                "two",
                (source, m) ->
                    source
                        .alsoToMat(Sink.ignore(), Keep.right())
                        .toMat(Sink.seq(), Keep.both())
                        .run(m)),
            failAndDrop(
                "watched",
                (source, m) -> source.watchTermination(Keep.right()).to(Sink.ignore()).run(m)),
            failAndDrop("written", DroppedResultTest::write),
            failAndDrop(
                "Java stream", (source, m) -> source.runWith(StreamConverters.asJavaStream(), m)),
            failAndDrop("queue", (source, m) -> source.runWith(Sink.queue(), m)),
            failAndDrop(
                "publisher",
                (source, m) -> source.runWith(Sink.asPublisher(AsPublisher.WITHOUT_FANOUT), m)));

    for (int tries = 0; tries < 600 && !log.failures().containsAll(unseen); tries++) {
      System.gc();
      Thread.sleep(50);
    }

    assertThat(log.failures()).containsOnlyOnceElementsOf(unseen).doesNotContainAnyElementsOf(seen);
  }

  /** {@code before} gets the result of a stream that has yet to fail, and {@code after} later. */
  private static Throwable failBetween(
      Function<CompletionStage<Done>, CompletableFuture<?>> before,
      Consumer<CompletableFuture<?>> after) {
    RuntimeException failure = new IllegalStateException("between");
    Materializer materializer =
        Materializer.builder().dispatcher(CallingThreadDispatcher.instance()).build();
    var run = Source.<Integer>queue(1).toMat(Sink.ignore(), Keep.both()).run(materializer);
    CompletableFuture<?> future = before.apply(run.second());
    run.first().fail(failure);
    after.accept(future);
    return failure;
  }

  private static CompletableFuture<?> timeOut(CompletionStage<?> result) {
    CompletableFuture<?> future = result.toCompletableFuture();
    assertThat(catchThrowable(() -> future.get(1, TimeUnit.MILLISECONDS)))
        .isInstanceOf(TimeoutException.class);
    return future;
  }

  private static CompletableFuture<?> interrupt(CompletionStage<?> result) {
    CompletableFuture<?> future = result.toCompletableFuture();
    Thread.currentThread().interrupt();
    assertThat(catchThrowable(future::get)).isInstanceOf(InterruptedException.class);
    return future;
  }

  private static CompletableFuture<?> cancelDependent(CompletionStage<?> result) {
    CompletableFuture<?> dependent = result.thenRun(() -> {}).toCompletableFuture();
    dependent.cancel(false);
    return dependent;
  }

  @Test
  void afterAWaitWasGivenUpItIsLoggedUnlessItWasSeenAllTheSame() throws Exception {
    List<Throwable> seen =
        List.of(
            failBetween(DroppedResultTest::timeOut, f -> assertThatThrownBy(() -> f.getNow(null))),
            failBetween(result -> timeOut(result.exceptionally(failure -> null)), f -> {}));
    List<Throwable> unseen =
        List.of(
            failBetween(DroppedResultTest::timeOut, f -> {}),
            failBetween(DroppedResultTest::interrupt, f -> {}),
            failBetween(DroppedResultTest::cancelDependent, f -> assertThatThrownBy(f::join)));

    for (int tries = 0; tries < 600 && !log.failures().containsAll(unseen); tries++) {
      System.gc();
      Thread.sleep(50);
    }

    assertThat(log.failures()).containsOnlyOnceElementsOf(unseen).doesNotContainAnyElementsOf(seen);
  }

  @Test
  void aCallThatStillHangsDoesNotKeepItFromBeingLogged() throws Exception {
    CompletableFuture<Integer> hanging = new CompletableFuture<>();
    Throwable failure =
        failAndDrop(
            "behind a call",
            (source, m) -> start(Source.single(1).concatLazy(source).mapAsync(2, n -> hanging), m));

    for (int tries = 0; tries < 600 && !log.failures().contains(failure); tries++) {
      System.gc();
      Thread.sleep(50);
    }

    assertThat(log.failures()).containsOnlyOnce(failure);
    hanging.complete(1);
  }

  @Test
  void afterATimeoutOrACancellationAFailureIsLoggedAndAResultDiscarded() {
    List<Integer> discarded = new ArrayList<>();
    RuntimeException late = new IllegalStateException("late");
    Materializer materializer =
        Materializer.builder()
            .dispatcher(CallingThreadDispatcher.instance())
            .attributes(Attributes.onDiscard(Integer.class, discarded::add))
            .build();
    var graph = Source.<Integer>queue(4).toMat(Sink.seq(), Keep.both());
    var failing = graph.run(materializer);
    var completing = graph.run(materializer);

    failing.second().toCompletableFuture().completeExceptionally(new TimeoutException());
    failing.first().fail(late);
    completing.second().toCompletableFuture().cancel(false);
    completing.first().offer(1);
    completing.first().complete();

    assertThat(log.failures()).containsOnlyOnce(late);
    assertThat(discarded).containsExactly(1);
  }

  static final class ExitsUnasked {
    static CompletionStage<Done> kept;

    public static void main(String[] arguments) {
      Materializer materializer =
          Materializer.builder().dispatcher(CallingThreadDispatcher.instance()).build();
      Source.failed(new IOException("dropped")).to(Sink.ignore()).run(materializer);
      kept = Source.failed(new IOException("kept")).runWith(Sink.ignore(), materializer);
    }
  }

  @Test
  void itIsPrintedAtTheEndOfTheJvmAndLinesNameTheLogger() throws Exception {
    assertThat(ChildJvm.run(ExitsUnasked.class, List.of()))
        .containsOnlyOnce("IOException: dropped")
        .containsOnlyOnce("IOException: kept")
        .containsPattern("(?m)^\\S.* dev\\.weir$");
  }
}

package dev.weir.tests.comparison.weir;

import dev.weir.DelayOverflowStrategy;
import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.restart.RestartFlow;
import dev.weir.restart.RestartSettings;
import dev.weir.restart.RestartSink;
import dev.weir.restart.RestartSource;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.comparison.RestartCase;
import dev.weir.tests.comparison.RestartCase.Attempt;
import dev.weir.tests.comparison.RestartCase.Result;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** One run of a {@link RestartCase}. */
public final class Restarts {
  private static final Source<Long, NotUsed> ENDLESS = Source.repeat(0L);

  private final List<Long> elements = new CopyOnWriteArrayList<>();
  private final AtomicInteger started = new AtomicInteger();
  private final List<Attempt> attempts;
  private final Duration delay;

  private Restarts(List<Attempt> attempts, Duration delay) {
    this.delay = delay;
    this.attempts = attempts;
  }

  public static CompletionStage<Result> wrapped(
      RestartCase plan, Duration delay, Materializer materializer) {
    Restarts run = new Restarts(plan.attempts(), delay);
    RestartSettings settings =
        RestartSettings.create(Duration.ofMillis(1), Duration.ofMillis(4), 0.2)
            .withMaxRestarts(plan.attempts().size() - 1, Duration.ofHours(1))
            .withRestartOn(failure -> !"FAIL_FOR_GOOD".equals(failure.getMessage()));
    Source<Long, ?> outputs =
        switch (plan.wrapper()) {
          case SOURCE ->
              plan.onlyOnFailures()
                  ? RestartSource.onFailuresWithBackoff(settings, () -> ENDLESS.via(run.next()))
                  : RestartSource.withBackoff(settings, () -> ENDLESS.via(run.next()));
          case FLOW ->
              ENDLESS.via(
                  plan.onlyOnFailures()
                      ? RestartFlow.<Long, Long>onFailuresWithBackoff(settings, run::next)
                      : RestartFlow.<Long, Long>withBackoff(settings, run::next));
          case SINK -> ENDLESS;
        };
    Sink<Long, NotUsed> sink =
        plan.wrapper() == RestartCase.Wrapper.SINK
            ? RestartSink.withBackoff(settings, () -> run.next().to(run.keeping()))
            : run.keeping();
    return run.result(outputs, sink, materializer);
  }

  /** The stages of one attempt, without a wrapper. */
  public static CompletionStage<Result> bare(Attempt attempt, Materializer materializer) {
    Restarts run = new Restarts(List.of(), Duration.ofMillis(1));
    return run.result(ENDLESS.via(run.flow(attempt)), run.keeping(), materializer);
  }

  private Sink<Long, NotUsed> keeping() {
    return Flow.<Long>create().to(Sink.<Long>foreach(elements::add));
  }

  private CompletionStage<Result> result(
      Source<Long, ?> outputs, Sink<Long, NotUsed> sink, Materializer materializer) {
    return outputs
        .watchTermination(Keep.right())
        .to(sink)
        .run(materializer)
        .handle(
            (done, thrown) -> {
              Throwable failure =
                  thrown instanceof CompletionException ? thrown.getCause() : thrown;
              return new Result(
                  elements, failure == null ? "completed" : failure.getMessage(), started.get());
            });
  }

  private Flow<Long, Long, NotUsed> next() {
    Attempt attempt = attempts.get(started.getAndIncrement());
    if (attempt.end() == RestartCase.End.FACTORY_THROWS) {
      fail(attempt);
    }
    return attempt.split()
        ? Flow.fromSinkAndSource(flow(attempt).to(Sink.ignore()), Source.<Long>never())
        : flow(attempt);
  }

  private static Long fail(Attempt attempt) {
    throw new IllegalStateException(attempt.end().name());
  }

  private Flow<Long, Long, NotUsed> flow(Attempt attempt) {
    Flow<Long, Long, NotUsed> numbered =
        Flow.<Long>create().zipWithIndex().map(pair -> pair.second());
    Flow<Long, Long, NotUsed> start = through(numbered, attempt.before());
    Flow<Long, Long, NotUsed> failing =
        start
            .zipWithIndex()
            .map(pair -> pair.second() == attempt.length() ? fail(attempt) : pair.first());
    return through(
        switch (attempt.end()) {
          case TAKE -> start.take(attempt.length());
          case RECOVER ->
              failing.recover(Dialect.<Throwable, Long>partial(failure -> Optional.of(-1L)));
          default -> failing;
        },
        attempt.after());
  }

  private Flow<Long, Long, NotUsed> through(
      Flow<Long, Long, NotUsed> start, List<RestartCase.Stage> stages) {
    Flow<Long, Long, NotUsed> flow = start;
    for (RestartCase.Stage stage : stages) {
      flow =
          switch (stage) {
            case MAP -> flow.map(n -> n + 7);
            case FILTER ->
                flow.zipWithIndex()
                    .filter(pair -> pair.second() % 3 != 1)
                    .map(pair -> pair.first());
            case MAP_CONCAT -> flow.mapConcat(n -> List.of(n, -n));
            case SCAN -> flow.scan(1L, Long::sum);
            case BUFFER -> flow.buffer(4, OverflowStrategy.backpressure());
            case ASYNC -> flow.async();
            case DELAY -> flow.delay(delay, DelayOverflowStrategy.backpressure());
          };
    }
    return flow;
  }
}

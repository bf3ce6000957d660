package dev.weir.tests.support;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.weir.function.Procedure;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Attributes;
import dev.weir.graph.Supervision;
import dev.weir.stage.Materializer;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import dev.weir.testkit.TestSink;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs each test in a simulation, once in each {@link Mode}, and records discards and the log. */
@ParameterizedClass
@EnumSource(Mode.class)
public abstract class StreamTest {
  protected static final Attributes RESUME =
      ActorAttributes.withSupervisionStrategy(Supervision.getResumingDecider());
  protected static final Attributes RESTART =
      ActorAttributes.withSupervisionStrategy(Supervision.getRestartingDecider());

  @Parameter protected Mode mode;
  @RegisterExtension protected final CapturedLog log = new CapturedLog();

  protected final RuntimeException boom = new IllegalStateException("boom");
  protected final List<Object> discarded = new ArrayList<>();
  protected Simulation simulation;
  protected Materializer materializer;

  @BeforeEach
  final void openSimulation() {
    use(Simulation.create(mode.name().hashCode()));
  }

  @AfterEach
  final void closeSimulation() {
    shutDown();
  }

  private void use(Simulation next) {
    simulation = next;
    discarded.clear();
    log.clear();
    materializer =
        mode.configure(next.materializerBuilder())
            .attributes(Attributes.onDiscard(Object.class, discarded::add))
            .build();
    mode.observe(materializer);
  }

  /** Runs {@code body} for each seed, with the fields here renewed each time. */
  protected final void explore(int runs, Procedure<Simulation> body) {
    Simulation.explore(
        runs,
        next -> {
          use(next);
          body.apply(next);
          shutDown();
        });
  }

  /** Shuts the materializer down, and runs until every stage has stopped. */
  protected final void shutDown() {
    materializer.shutdown();
    simulation.await(materializer.whenTerminated());
  }

  protected final <T> T await(CompletionStage<T> future) {
    return simulation.await(future);
  }

  protected final Throwable failureOf(CompletionStage<?> future) {
    CompletionException failure =
        catchThrowableOfType(CompletionException.class, () -> await(future));
    if (failure == null) {
      throw new AssertionError("Expected a failure, but got " + await(future));
    }
    return failure.getCause();
  }

  protected final Throwable failureOf(Source<?, ?> source) {
    return failureOf(source.runWith(Sink.ignore(), materializer));
  }

  /** All that {@code source} emits. */
  protected final <T> List<T> run(Source<T, ?> source) {
    return await(source.runWith(Sink.<T>seq(), materializer));
  }

  protected final <T> TestSink.Probe<T> probe(Source<T, ?> source) {
    return source.runWith(TestSink.<T>create(), materializer);
  }

  /** Throws {@link #boom} on {@code culprit}, and returns any other element. */
  protected final <T> T failOn(T culprit, T element) {
    if (element.equals(culprit)) {
      throw boom;
    }
    return element;
  }

  /** The numbers from {@code first} to {@code last}, both included. */
  protected static List<Integer> numbers(int first, int last) {
    return IntStream.rangeClosed(first, last).boxed().toList();
  }
}

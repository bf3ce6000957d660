package dev.weir.tests.faults;

import dev.weir.NotUsed;
import dev.weir.function.Creator;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Attributes;
import dev.weir.graph.Supervision;
import dev.weir.stage.Materializer;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.RunnableGraph;
import dev.weir.stream.SharedKillSwitch;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import dev.weir.testkit.StreamTestKit;
import dev.weir.tests.faults.Fault.Moment;
import dev.weir.tests.faults.Scenario.Pace;
import dev.weir.tests.support.CapturedLog;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** One simulated run with one fault, and the user code that rows are made of. For one thread. */
final class Run {
  /** How many elements a source gives. */
  static final int LENGTH = 4;

  static final Duration MOMENT = Duration.ofMillis(1);

  /** Longer than any run, and shorter than the subscription time-out. */
  static final Duration AGES = Duration.ofSeconds(1);

  private static final int WATCHED_MILLISECONDS = 30;
  private static final int MOST_MOMENTS = 1_000_000;

  final Scenario scenario;
  final Fault fault;
  final Trigger trigger;
  final Throwable failure;
  final Ledger ledger = new Ledger();
  final Materializer materializer;

  private final Simulation simulation;
  private final SharedKillSwitch outside = KillSwitches.shared("outside");
  private int dealt;

  Run(Scenario scenario, Fault fault, int point, CapturedLog log) {
    this.scenario = scenario;
    this.fault = fault;
    trigger = new Trigger(fault, point);
    failure = fault.newFailure();
    simulation = Simulation.create(scenario.seed());
    materializer =
        scenario.mode().configure(simulation.materializerBuilder()).attributes(hooks()).build();
    log.clear();
    try {
      start();
      watchTheClock(MOMENT.dividedBy(2), WATCHED_MILLISECONDS);
      StreamTestKit.assertAllStagesStopped(materializer, Duration.ofHours(1));
      simulation.advance(Duration.ofHours(1)); // Futures may still bring elements.
    } catch (RuntimeException | Error thrown) {
      ledger.stuck = thrown;
    }
    ledger.logged.addAll(log.failures());
  }

  private void start() {
    try {
      scenario.row().graph().apply(this, scenario.place()).run(materializer);
    } catch (Throwable thrown) {
      result(CompletableFuture.failedFuture(thrown)); // Some user code runs inside run().
    }
  }

  /** The hook is user code too, so for some seeds it throws. */
  private void discard(Object element) {
    ledger.discarded(element);
    if (scenario.seed() % 5 < 2) {
      throw (RuntimeException) Fault.THROWS.newFailure();
    }
  }

  private Attributes hooks() {
    Attributes hooks = Attributes.onDiscard(Object.class, this::discard);
    if (fault.resumes() || fault.restarts()) {
      return hooks.and(
          ActorAttributes.withSupervisionStrategy(
              fault.resumes()
                  ? Supervision.getResumingDecider()
                  : Supervision.getRestartingDecider()));
    }
    return hooks;
  }

  private void watchTheClock(Duration delay, int times) {
    after(
        delay,
        () -> {
          if (times > 0 && !ledger.futures.stream().allMatch(CompletableFuture::isDone)) {
            passAnyMoment();
            watchTheClock(MOMENT, times - 1);
          }
        });
  }

  void after(Duration delay, Runnable action) {
    materializer.scheduler().scheduleOnce(delay, action);
  }

  // The moments at which a fault can strike

  private void passAnyMoment() {
    if (trigger.count(Moment.ANY) == MOST_MOMENTS) {
      ledger.stuck = new AssertionError("It spins");
      materializer.shutdown();
    }
    if (trigger.strikesAt(Moment.ANY)) {
      if (fault == Fault.SHUTDOWN) {
        materializer.shutdown();
      } else if (fault == Fault.CANCELLED_FROM_OUTSIDE) {
        outside.shutdown();
      }
    }
  }

  /** Returns whether user code is to give null. */
  private boolean pass(Moment moment) {
    passAnyMoment();
    boolean strikes = trigger.strikesAt(moment);
    if (strikes && fault != Fault.RETURNS_NULL) {
      throwFailure();
    }
    return strikes;
  }

  private void throwFailure() {
    if (failure instanceof Error error) {
      throw error;
    }
    throw (RuntimeException) failure;
  }

  // User code. What can throw may also give null.

  /** Throws, or else returns {@code value}. */
  <T> T call(T value) {
    return pass(Moment.CALL) ? null : value;
  }

  /** Throws, or else takes the tokens in {@code element} out of the stream. Returns a number. */
  int use(Object element) {
    pass(Moment.CALL);
    return take(element);
  }

  /** As {@link #use}, and never throws. */
  int take(Object element) {
    ledger.delivered(element);
    return element instanceof Token token ? token.id : 0;
  }

  /** Throws, or else returns {@code keep}. An element that is not kept leaves the stream. */
  boolean keepIf(boolean keep, Object element) {
    if (!call(keep)) {
      take(element);
    }
    return keep;
  }

  /** Throws, or else returns a list of both. */
  Object both(Object first, Object second) {
    return call(List.of(first, second));
  }

  /** Throws, or else returns the token and a new one. */
  List<Token> twins(Token token) {
    return pass(Moment.CALL) ? null : List.of(token, ledger.newToken());
  }

  /** Throws, or else takes the second out of the stream and returns the first. */
  Token first(Token first, Token second) {
    use(second);
    return first;
  }

  /** Takes an odd token out of the stream. Never throws. */
  Optional<Token> ifEven(Token token) {
    if (!token.isEven()) {
      take(token);
    }
    return Optional.of(token).filter(Token::isEven);
  }

  /** Throws, or else returns a new token. */
  Token make() {
    return pass(Moment.CALL) ? null : ledger.newToken();
  }

  /** Throws, or else returns a future that fails or has {@code value}. */
  <T> CompletionStage<T> later(T value) {
    return laterMake(() -> value);
  }

  /** As {@link #later}, with a value that is made as the future completes. */
  <T> CompletionStage<T> laterMake(Creator<T> value) {
    return pass(Moment.CALL) ? null : future(value);
  }

  /** As {@link #laterMake}, for use outside the stream: only the future can fail. */
  <T> CompletionStage<T> future(Creator<T> value) {
    CompletableFuture<T> future = new CompletableFuture<>();
    Runnable complete =
        () -> {
          try {
            pass(Moment.CALL);
            future.complete(value.create());
          } catch (Throwable thrown) {
            future.completeExceptionally(thrown);
          }
        };
    if (scenario.pace() == Pace.BRISK) {
      complete.run();
    } else {
      // Every other future is slower, so that some overtake.
      after(MOMENT.multipliedBy(trigger.count(Moment.CALL) % 2 == 0 ? 1 : 3), complete);
    }
    return future;
  }

  /** New tokens, from an iterator whose methods can both throw. */
  Iterator<Token> iterator(int length) {
    return new Iterator<>() {
      private int left = length;

      @Override
      public boolean hasNext() {
        return call(left > 0);
      }

      @Override
      public Token next() {
        Token token = make();
        left--;
        return token;
      }
    };
  }

  /** Throws, or else opens a resource. */
  AtomicInteger open() {
    pass(Moment.CALL);
    AtomicInteger closings = new AtomicInteger();
    ledger.resources.add(closings);
    return closings;
  }

  /** Closes the resource, and may throw after that. */
  <T> T close(AtomicInteger resource, T result) {
    resource.incrementAndGet();
    return call(result);
  }

  // Neighbours

  /** Gives {@link #LENGTH} tokens. It can fail in place of each, or when it is slow, of its end. */
  Source<Token, NotUsed> source() {
    return source(LENGTH);
  }

  Source<Token, NotUsed> source(int length) {
    Source<Integer, NotUsed> numbers =
        scenario.pace() == Pace.SLOW_UPSTREAM
            ? Source.range(0, length).throttle(1, MOMENT.multipliedBy(2))
            : Source.from(IntStream.range(0, length).boxed().toList());
    return numbers.collectWhile(
        index -> {
          pass(Moment.INPUT);
          return index < length ? Optional.of(ledger.newToken()) : Optional.empty();
        });
  }

  /** A second sink, which can throw. */
  <T> Sink<T, NotUsed> sink() {
    return Sink.<Integer, T>fold(0, this::counted).mapMaterializedValue(this::side);
  }

  private int counted(int count, Object element) {
    use(element);
    return count + 1;
  }

  private NotUsed side(CompletionStage<Integer> count) {
    ledger.sides.add(count.toCompletableFuture());
    return watch(count);
  }

  /** For a materialized value that has to complete. */
  NotUsed watch(CompletionStage<?> future) {
    ledger.futures.add(future.toCompletableFuture());
    return NotUsed.getInstance();
  }

  NotUsed result(CompletionStage<?> future) {
    ledger.results.add(future.toCompletableFuture());
    return watch(future.thenAccept(ledger::emitted));
  }

  /** Ends {@code stream} in a consumer that can cancel or fail. */
  <T> RunnableGraph<?> drain(Source<T, ?> stream) {
    Source<T, ?> switched =
        fault == Fault.CANCELLED_FROM_OUTSIDE ? stream.via(outside.<T>flow()) : stream;
    Source<NotUsed, ?> consumed = switched.collectWhile(this::consume);
    if (scenario.pace() == Pace.SLOW_DOWNSTREAM) {
      consumed = consumed.initialDelay(MOMENT).throttle(1, MOMENT.multipliedBy(3));
    }
    return consumed.to(Sink.<NotUsed>ignore().mapMaterializedValue(this::result));
  }

  private Optional<NotUsed> consume(Object element) {
    passAnyMoment();
    boolean last = trigger.strikesAt(Moment.OUTPUT);
    if (last && fault == Fault.DOWNSTREAM_FAILS) {
      throwFailure();
    }
    ledger.emitted(element);
    return last ? Optional.empty() : Optional.of(NotUsed.getInstance());
  }

  /** Puts the second element in a substream of its own, and the others in another. */
  boolean nextKey(Token ignored) {
    return ++dealt == 2;
  }

  /** Ends a substream after the third element. */
  boolean nextCut(Token ignored) {
    return ++dealt == 3;
  }

  @Override
  public String toString() {
    return scenario + "; " + trigger;
  }
}

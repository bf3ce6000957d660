package dev.weir.examples.soak;

import dev.weir.AbruptStreamTerminationException;
import dev.weir.examples.soak.Ledger.Token;
import dev.weir.stage.Materializer;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * One kind of work. Its rounds find what finished streams leave behind, and its endless streams
 * what a running one piles up. One thread at a time calls it.
 */
abstract class Load {
  /** Whatever takes longer than this is stuck. */
  static final Duration PATIENCE = Duration.ofMinutes(1);

  /** Leaves most of two cores to the rounds. */
  private static final int ENDLESS_PER_SECOND = 20_000;

  final Materializer materializer;
  final Ledger ledger;
  private final AtomicLong streams = new AtomicLong();
  private final Random random;
  private final Map<Ledger, CompletableFuture<?>> endless = new LinkedHashMap<>();

  Load(String name, Materializer materializer) {
    this.materializer = materializer;
    this.ledger = new Ledger(name);
    this.random = new Random(name.hashCode());
  }

  /** Starts some work, and waits for its end. */
  abstract void round() throws Exception;

  /** Follows the last round, and precedes the shutdown. */
  void stop() throws Exception {}

  /** Starts a stream that only the shutdown ends. */
  final void runEndless(Function<Source<Token, ?>, Source<Token, ?>> pipeline) {
    Ledger own = new Ledger(ledger.name() + ", endless");
    Source<Token, ?> tokens = own.tokens().throttle(ENDLESS_PER_SECOND, Duration.ofSeconds(1));
    endless.put(own, deliver(pipeline.apply(tokens)).toCompletableFuture());
  }

  final CompletionStage<?> deliver(Source<Token, ?> tokens) {
    streams.incrementAndGet();
    return tokens.runWith(Sink.foreach(Token::deliver), materializer);
  }

  /** How many streams {@link #deliver} has started. */
  final long streams() {
    return streams.get();
  }

  final void expectEndlessStreamsToFlow() throws TimeoutException {
    for (Ledger own : endless.keySet()) {
      long before = own.delivered();
      awaitThat(own.name() + " delivers", () -> own.delivered() > before);
    }
  }

  final void expectEndlessStreamsToBeShutDown() throws Exception {
    for (CompletableFuture<?> end : endless.values()) {
      Throwable cause = await(end.handle((done, failure) -> failure));
      if (!(cause instanceof AbruptStreamTerminationException)) {
        throw new IllegalStateException(ledger.name() + " ended, but not by the shutdown", cause);
      }
    }
  }

  final List<Ledger> ledgers() {
    List<Ledger> all = new ArrayList<>(List.of(ledger));
    all.addAll(endless.keySet());
    return all;
  }

  /** Any thread may call. Seeded, but which stream draws which number is up to the threads. */
  final int upTo(int most) {
    return 1 + random.nextInt(most);
  }

  /** Returns {@code element}, except about once in {@code calls}. Any thread may call. */
  final <T> T failOnceIn(int calls, T element) {
    if (upTo(calls) == 1) {
      throw new PlannedFailure();
    }
    return element;
  }

  static <T> T await(CompletionStage<T> stage) throws Exception {
    return stage.toCompletableFuture().get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
  }

  /** Each must complete, or fail as planned. */
  static void awaitAll(List<? extends CompletionStage<?>> ends) throws Exception {
    for (CompletionStage<?> end : ends) {
      try {
        await(end);
      } catch (ExecutionException failure) {
        if (!PlannedFailure.isBehind(failure)) {
          throw failure;
        }
      }
    }
  }

  static void awaitThat(String what, BooleanSupplier condition) throws TimeoutException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        throw new TimeoutException("Waited in vain until " + what);
      }
      LockSupport.parkNanos(1_000_000);
    }
  }
}

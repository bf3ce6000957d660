package dev.weir.tests.faults;

import static dev.weir.tests.faults.Run.LENGTH;
import static dev.weir.tests.faults.Run.MOMENT;
import static dev.weir.tests.faults.Trait.RECOVERS;

import dev.weir.CloseableIterable;
import dev.weir.Pair;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Attributes;
import dev.weir.stage.CallPolicy;
import dev.weir.stream.Flow;
import dev.weir.stream.GracefulStop;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;

/** The operators for calls that fail, block or compute, under their several sections. */
final class CallRows {
  private static final Attributes CANCELLING = ActorAttributes.cancelCallsOnEnd();

  private CallRows() {}

  static final class OnFlows extends Rows {
    OnFlows() {
      super("On a source or a flow");
      flow(
          "mapOrElse",
          (f, r) ->
              f.<Token>mapOrElse(
                  r::call,
                  (t, failure) -> {
                    throw failure;
                  }));
      flow(
          "mapOrElse: replacing",
          (f, r) -> f.<Token>mapOrElse(r::call, (t, failure) -> r.call(true) ? r.ifEven(t) : null),
          RECOVERS);
      flow("mapBlockingUnordered", (f, r) -> f.mapBlockingUnordered(2, r::call));
      flow("mapParallel", (f, r) -> f.mapParallel(2, r::call));
      flow("onBlockingDispatcher", (f, r) -> f.onBlockingDispatcher(part -> part.map(r::call)));
      flow(
          "mapBlocking: cancelling", (f, r) -> f.mapBlocking(2, r::call).addAttributes(CANCELLING));
      flow(
          "onBlockingDispatcher: cancelling",
          (f, r) -> f.onBlockingDispatcher(part -> part.map(r::call)).addAttributes(CANCELLING));
    }
  }

  static final class Sources extends Rows {
    Sources() {
      super("Source");
      source("emitting", CallRows::emitting);
      source("emitting: waiting", r -> emitting(r).addAttributes(Attributes.inputBuffer(1, 1)));
      source(
          "toIterable",
          r ->
              Source.unfoldResource(
                  () -> {
                    CloseableIterable<Token> all = r.source().toIterable(r.materializer);
                    return Pair.create(all, all.iterator());
                  },
                  open ->
                      open.second().hasNext()
                          ? Optional.of(open.second().next())
                          : Optional.<Token>empty(),
                  open -> open.first().close()));
    }
  }

  private static Source<Token, ?> emitting(Run run) {
    return Source.emitting(
        out -> {
          AtomicInteger resource = run.open();
          try {
            for (int i = 0; i < LENGTH; i++) {
              out.emit(run.make());
            }
          } finally {
            run.close(resource, 0);
          }
        });
  }

  static final class Flows extends Rows {
    Flows() {
      super("Flow");
      for (boolean ordered : new boolean[] {true, false}) {
        flow(
            "fromCalls: ordered " + ordered,
            (f, r) -> {
              Service service = new Service(r);
              return Flow.<Token, Token>fromCalls(
                  2, ordered, m -> r.call(new Policy(r)), service::later);
            });
        flow(
            "fromBlockingCalls: ordered " + ordered,
            (f, r) -> {
              Service service = new Service(r);
              return Flow.<Token, Token>fromBlockingCalls(
                  2, ordered, m -> r.call(new Policy(r)), service::now);
            });
      }
    }
  }

  /** Fails or stalls at the first attempt for each token, and always fails for the third. */
  private static final class Service {
    private final Run run;
    private final Set<Token> tried = new HashSet<>();

    Service(Run run) {
      this.run = run;
    }

    Token now(Token token) throws IOException {
      if (tried.add(token) || token.id == 2) {
        throw new IOException();
      }
      return run.call(token);
    }

    CompletionStage<Token> later(Token token) throws IOException {
      if (token.isEven() && tried.add(token)) {
        return run.call(new CompletableFuture<>());
      }
      if (tried.add(token) || token.id == 2) {
        throw new IOException();
      }
      CompletionStage<Token> answer = run.later(token);
      return answer == null ? null : new Uncancellable(answer);
    }
  }

  /** So an injected failure still shows when the stream has ended. */
  private static final class Uncancellable extends CompletableFuture<Token> {
    Uncancellable(CompletionStage<Token> answer) {
      answer.handle(
          (token, failure) -> failure == null ? complete(token) : completeExceptionally(failure));
    }

    @Override
    public boolean cancel(boolean interrupt) {
      return false;
    }
  }

  /** Retries what the service plans, and lets an injected failure through. */
  private static final class Policy implements CallPolicy<Token, Token> {
    private final Run run;
    private int asked;

    Policy(Run run) {
      this.run = run;
    }

    private static boolean isPlanned(Exception failure) {
      return failure instanceof IOException || failure instanceof TimeoutException;
    }

    @Override
    public Optional<Duration> timeout() {
      return run.call(Optional.of(MOMENT.multipliedBy(4)));
    }

    @Override
    public Duration admit() {
      return run.call(++asked == 2 ? MOMENT : Duration.ZERO);
    }

    @Override
    public Optional<Exception> failureIn(Token result) {
      return run.call(Optional.empty());
    }

    @Override
    public Optional<Duration> retryAfter(Exception failure, int attempts) {
      return run.call(isPlanned(failure) && attempts < 2 ? Optional.of(MOMENT) : Optional.empty());
    }

    @Override
    public void giveUp(Token token, Exception cause) throws Exception {
      if (!isPlanned(cause)) {
        throw cause;
      }
      run.use(token);
    }
  }

  static final class Sinks extends Rows {
    Sinks() {
      super("Sink");
      sink("foreachBlocking", r -> Sink.foreachBlocking(2, r::use));
    }
  }

  static final class Graphs extends Rows {
    Graphs() {
      super("Graphs");
      flow("GracefulStop", (f, r) -> f.via(GracefulStop.create().<Token>flow()));
    }
  }
}

package dev.weir.tests.comparison.accounting;

import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.Pair;
import dev.weir.stream.Source;
import dev.weir.tests.comparison.Op;
import dev.weir.tests.comparison.Probe;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.IntStream;

/** A resource that the inner sources of one operator share, and must hold one after another. */
final class Lock {
  private final Op op;
  private final Ledger ledger;
  private int holders;

  Lock(Op op, Ledger ledger) {
    this.op = op;
    this.ledger = ledger;
  }

  /** A source that holds the lock while it runs. All of it is on one island. */
  Source<Token, ?> source(int from) {
    Source<Integer, NotUsed> values =
        op.flag()
            ? Source.fromJavaStream(
                () -> IntStream.range(from, from + op.n()).boxed().onClose(acquire()))
            : Source.range(from, from + op.n())
                .statefulMap(
                    this::acquire,
                    Pair::create,
                    release -> {
                      release.run();
                      return Optional.<Integer>empty();
                    });
    Source<Token, NotUsed> tokens = values.map(x -> ledger.make(op, x));
    return switch (op.salt() / 2 % 8) {
      case 0 -> tokens.throttle(1, Duration.ofMillis(3));
      case 1 -> tokens.take(2);
      case 2 -> tokens.mapAsync(2, token -> op.sometimesLate(token.value, token));
      case 3 -> tokens.buffer(2, OverflowStrategy.backpressure()).take(2);
      case 4 -> tokens.merge(Source.<Token>empty());
      case 5 -> Source.lazySource(() -> tokens);
      default -> tokens;
    };
  }

  /** Gives the way to release it. */
  private Runnable acquire() {
    if (holders++ > 0) {
      ledger.report(
          "an inner source closes before the next opens (" + op.kind().name() + ")",
          holders + " are open");
    }
    Probe.Resource resource = op.probe().open();
    return () -> {
      holders--;
      resource.close();
    };
  }
}

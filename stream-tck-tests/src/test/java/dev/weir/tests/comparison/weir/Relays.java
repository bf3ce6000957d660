package dev.weir.tests.comparison.weir;

import static dev.weir.tests.comparison.weir.LinearOperators.NEVER;

import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.stream.Flow;
import dev.weir.stream.KillSwitches;
import dev.weir.tests.comparison.Op;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;

/** Operators that pass every element on in order, so that any row of them fits into a cycle. */
public final class Relays {
  private Relays() {}

  /** From one to four of them, chosen by the operator's salt. */
  public static <T> Flow<T, T, NotUsed> row(Op op, ToIntFunction<T> value) {
    SplittableRandom random = new SplittableRandom(op.salt());
    Flow<T, T, NotUsed> row = Flow.create();
    for (int left = random.nextInt(1, 5); left > 0; left--) {
      int size = random.nextInt(1, 5);
      row =
          switch (random.nextInt(11)) {
            case 0, 1, 2 -> row.mapAsync(size, x -> op.sometimesLate(value.applyAsInt(x), x));
            case 3, 4 -> row.idleTimeout(NEVER);
            case 5 -> row.backpressureTimeout(NEVER);
            case 6 -> row.buffer(size, OverflowStrategy.backpressure());
            case 7 -> row.detach();
            case 8 -> row.via(KillSwitches.<T>single());
            case 9 -> row.via(Flow.<T>create().map(x -> x).async());
            default -> row.mapConcat(x -> List.of(x));
          };
    }
    return row;
  }
}

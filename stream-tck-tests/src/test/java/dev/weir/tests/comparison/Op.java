package dev.weir.tests.comparison;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One operator of a pipeline, and the functions that it is given.
 *
 * @param salt makes its functions differ from other operators'
 * @param n a count: a source's length, or else from 1 to 5
 * @param faultEvery its function throws on one value in this many; 0 for never
 * @param probe notes the calls of its functions
 */
public record Op(
    Kind kind, int salt, int n, int faultEvery, Decider decider, List<Op> nested, Probe probe) {
  private static final int VALUES = 1009;

  Op(Kind kind, int salt, int n, int faultEvery, Decider decider, List<Op> nested) {
    this(kind, salt, n, faultEvery, decider, nested, new Probe(Runnable::run));
  }

  /** These operators and all that are nested in them. */
  public static List<Op> all(List<Op> ops) {
    return ops.stream()
        .flatMap(op -> Stream.concat(Stream.of(op), all(op.nested).stream()))
        .toList();
  }

  /** Scrambles an element. The functions that take an element all throw on the planned ones. */
  public int apply(int x) {
    probe.called(x);
    if (faultEvery > 0 && (x + salt) % faultEvery == 0) {
      throw new Planned(kind.name() + " on " + x);
    }
    return (x * 31 + salt) % VALUES;
  }

  /** Adds an element to a state, such that order matters. */
  public int add(int state, int x) {
    return (state * 17 + apply(x)) % VALUES;
  }

  public int key(int x) {
    return apply(x) % n;
  }

  public boolean rarely(int x) {
    return apply(x) % (n * n + 1) == 0;
  }

  public boolean mostly(int x) {
    return !rarely(x);
  }

  /** From none to three elements. */
  public List<Integer> several(int x) {
    return IntStream.range(x, x + apply(x) % 4).boxed().toList();
  }

  /** A future that is already complete, or has already failed. */
  public CompletionStage<Integer> future(int state, int x) {
    try {
      return CompletableFuture.completedFuture(add(state, x));
    } catch (Planned failure) {
      return CompletableFuture.failedFuture(failure);
    }
  }

  /** As with a cache, most answers are there at once, and some take a moment. */
  public <T> CompletionStage<T> sometimesLate(int x, T answer) {
    CompletableFuture<T> future = new CompletableFuture<>();
    if ((x + salt) % (2 + salt % 11) == 0) {
      probe.later(() -> future.complete(answer));
    } else {
      future.complete(answer);
    }
    return future;
  }

  /** Notes the call of an error handler, and gives its answer back. */
  public <T> T heard(Throwable failure, T answer) {
    probe.called(failure instanceof Planned ? failure.getMessage().hashCode() : 0);
    return answer;
  }

  /** What a source emits. {@code from} is the outer element, for an inner source. */
  public List<Integer> items(int from) {
    return IntStream.range(0, Math.max(0, n - from % 3))
        .mapToObj(i -> (from + salt + i * i) % VALUES)
        .toList();
  }

  public boolean flag() {
    return salt % 2 == 0;
  }

  public static int digest(List<Integer> group) {
    return Math.floorMod(group.hashCode(), VALUES);
  }

  public static int digest(int first, int second) {
    return digest(List.of(first, second));
  }

  Op withNested(List<Op> other) {
    return new Op(kind, salt, n, faultEvery, decider, other, probe);
  }

  Op withProbe(Probe other) {
    return new Op(kind, salt, n, faultEvery, decider, nested, other);
  }

  @Override
  public String toString() {
    return "%s(n=%d, salt=%d%s%s)%s"
        .formatted(
            kind.name(),
            n,
            salt,
            faultEvery == 0 ? "" : ", throws on 1 in " + faultEvery,
            decider == Decider.INHERITED ? "" : ", " + decider,
            nested.isEmpty() ? "" : nested);
  }
}

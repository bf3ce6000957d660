package dev.weir.tests.comparison;

import dev.weir.NotUsed;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.SharedKillSwitch;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.comparison.weir.Diamonds;
import dev.weir.tests.support.CapturedLog;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * A branch that is always busy must leave turns to its siblings and to a kill switch. The streams
 * run on real threads, since a simulation cuts turns short; what is checked is a count of elements,
 * never a time. {@link Search} has the system properties.
 */
class FairnessTest {
  /** Well above any slice of elements for which one branch may run. */
  private static final int MAX_BUSY_PER_TURN = 1000;

  private static final int MAX_SLOW_AFTER_SWITCH = 64;
  private static final int SIBLING_ELEMENTS = 100;
  private static final int MAX_CASES = 200;

  @RegisterExtension final CapturedLog log = new CapturedLog();

  private enum Busy {
    REPEAT,
    ITERATOR,
    MAP_CONCAT,
    FLAT_MAP_CONCAT,
    ZIP
  }

  private enum Sharing {
    MERGE,
    MERGE_SECOND,
    FLAT_MAP_MERGE,
    GROUP_BY,
    PARTITION,
    KILL_SWITCH,
    KILL_SWITCH_DOWNSTREAM
  }

  /**
   * The busy branch drops its elements itself if {@code silent}; otherwise they are dropped last.
   */
  private record Case(long seed, Busy busy, Sharing sharing, boolean silent, int maps) {
    /** Consecutive seeds go through every pair of a busy branch and a way to share the island. */
    static Case of(long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      return new Case(
          seed,
          List.of(Busy.values())
              .get(Math.floorMod(seed / Sharing.values().length, Busy.values().length)),
          List.of(Sharing.values()).get(Math.floorMod(seed, Sharing.values().length)),
          random.nextBoolean(),
          random.nextInt(4));
    }

    List<Case> smaller() {
      return maps == 0 ? List.of() : List.of(new Case(seed, busy, sharing, silent, maps - 1));
    }
  }

  @Test
  @Timeout(value = 10, unit = TimeUnit.MINUTES)
  void aBusyBranchLeavesTurnsToOthers() throws Exception {
    new Search<>(Case::of, this::check, Case::smaller)
        .assertNoFindings(Math.min(Search.count(35), MAX_CASES));
  }

  private List<Finding> check(Case subject) throws Exception {
    List<Finding> findings = new ArrayList<>();
    for (Setup setup : Setup.all(subject.seed())) {
      try (Materializer materializer = setup.configure().apply(Materializer.builder()).build()) {
        Optional<Finding> finding =
            switch (subject.sharing()) {
              case KILL_SWITCH, KILL_SWITCH_DOWNSTREAM -> killWhenSlow(subject, materializer);
              default -> raceSibling(subject, materializer);
            };
        finding.ifPresent(
            f -> findings.add(new Finding(f.check(), setup.name() + ": " + f.detail())));
      }
    }
    return findings;
  }

  private static Optional<Finding> raceSibling(Case subject, Materializer materializer)
      throws Exception {
    // An element that is routed to its branch may wait for a turn at several junctions.
    int turns =
        subject.sharing() == Sharing.GROUP_BY || subject.sharing() == Sharing.PARTITION ? 4 : 1;
    AtomicInteger work = new AtomicInteger();
    Flow<Integer, Integer, NotUsed> counted =
        Flow.<Integer>create()
            .filter(
                x -> {
                  if (x == 0
                      && work.incrementAndGet() > MAX_BUSY_PER_TURN * turns * SIBLING_ELEMENTS) {
                    throw new Planned("starved");
                  }
                  return x > 0 || !subject.silent();
                });
    AtomicInteger served = new AtomicInteger();
    boolean completed =
        completes(
            beside(subject, counted)
                .filter(x -> x > 0)
                .take(SIBLING_ELEMENTS)
                .runWith(Sink.foreach(x -> served.incrementAndGet()), materializer));
    return completed && served.get() == SIBLING_ELEMENTS
        ? Optional.empty()
        : Optional.of(
            new Finding(
                "a busy branch does not starve its sibling",
                "%d elements beside %d busy ones".formatted(served.get(), work.get())));
  }

  /** The busy branch gives zeros, and the sibling gives positive numbers. */
  private static Source<Integer, NotUsed> beside(
      Case subject, Flow<Integer, Integer, NotUsed> counted) {
    Source<Integer, NotUsed> branch = Source.single(0).via(endless(subject)).via(counted);
    Source<Integer, NotUsed> sibling = Source.range(1, SIBLING_ELEMENTS);
    // Both keys share one flow, which only the 0 keeps busy.
    Flow<Integer, Integer, NotUsed> byKey =
        subject.busy() == Busy.MAP_CONCAT
            ? Flow.<Integer>create()
                .mapConcat(x -> x == 0 ? (Iterable<Integer>) FairnessTest::zeros : List.of(x))
                .via(counted)
            : Flow.<Integer>create().flatMapConcat(x -> x == 0 ? branch : Source.single(x));
    return switch (subject.sharing()) {
      case MERGE -> branch.merge(sibling);
      case MERGE_SECOND -> sibling.merge(branch);
      case FLAT_MAP_MERGE -> Source.from(List.of(branch, sibling)).flatMapMerge(2, inner -> inner);
      case GROUP_BY ->
          Source.range(0, SIBLING_ELEMENTS).groupBy(2, x -> x == 0).via(byKey).mergeSubstreams();
      default ->
          Source.range(0, SIBLING_ELEMENTS)
              .via(
                  Diamonds.of(
                      Diamonds.Fork.PARTITION,
                      byKey,
                      Diamonds.Join.MERGE,
                      x -> Math.min(x, 1),
                      Integer::sum));
    };
  }

  /** The stream is quick for a while, and the switch is thrown as it turns slow. */
  private static Optional<Finding> killWhenSlow(Case subject, Materializer materializer)
      throws Exception {
    SharedKillSwitch kill = KillSwitches.shared("switch");
    int quick = 30_000 + Math.floorMod(subject.seed() * 997, 5000);
    AtomicInteger seen = new AtomicInteger();
    Flow<Integer, Integer, NotUsed> work =
        Flow.<Integer>create()
            .filter(
                x -> {
                  int slow = seen.incrementAndGet() - quick;
                  if (slow == 0) {
                    kill.shutdown();
                  } else if (slow > MAX_SLOW_AFTER_SWITCH) {
                    throw new Planned("deaf");
                  } else if (slow > 0) {
                    LockSupport.parkNanos(200_000);
                  }
                  return !subject.silent();
                });
    Source<Integer, NotUsed> source = Source.single(0).via(endless(subject));
    Source<Integer, NotUsed> killable =
        subject.sharing() == Sharing.KILL_SWITCH
            ? source.via(kill.<Integer>flow()).via(work)
            : source.via(work).via(kill.<Integer>flow());
    boolean completed = completes(killable.runWith(Sink.ignore(), materializer));
    int slow = seen.get() - quick;
    return completed && slow <= MAX_SLOW_AFTER_SWITCH
        ? Optional.empty()
        : Optional.of(
            new Finding(
                "a slow stream soon hears a kill switch",
                "still running after " + slow + " slow elements"));
  }

  private static Iterator<Integer> zeros() {
    return Stream.generate(() -> 0).iterator();
  }

  /** Turns an element into zeros without end. */
  private static Flow<Integer, Integer, NotUsed> endless(Case subject) {
    Flow<Integer, Integer, NotUsed> start = Flow.create();
    Flow<Integer, Integer, NotUsed> flow =
        switch (subject.busy()) {
          case REPEAT -> start.concatLazy(Source.repeat(0));
          case ITERATOR -> start.flatMapConcat(x -> Source.fromIterator(FairnessTest::zeros));
          case MAP_CONCAT -> start.<Integer>mapConcat(x -> FairnessTest::zeros);
          case FLAT_MAP_CONCAT ->
              start
                  .<Integer>mapConcat(x -> FairnessTest::zeros)
                  .flatMapConcat(x -> Source.from(List.of(x, x)));
          case ZIP ->
              start
                  .<Integer>mapConcat(x -> FairnessTest::zeros)
                  .zipWith(Source.repeat(0), Integer::sum);
        };
    for (int i = 0; i < subject.maps(); i++) {
      flow = flow.map(x -> x);
    }
    return flow;
  }

  /** Only the planned failure is an answer. Any other, and a hang, fails the test at once. */
  private static boolean completes(CompletionStage<?> result) throws Exception {
    try {
      result.toCompletableFuture().get(1, TimeUnit.MINUTES);
      return true;
    } catch (ExecutionException failure) {
      if (failure.getCause() instanceof Planned) {
        return false;
      }
      throw failure;
    }
  }
}

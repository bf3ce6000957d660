package dev.weir.tests.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Makes the pipeline of one seed. */
public final class Generator {
  private static final int MAX_DEPTH = 2;
  private static final int MAX_ELEMENTS = 3000;

  private final SplittableRandom random;
  private final List<Kind> kinds;

  /** Short lists of kinds make operators meet themselves, and each other, more often. */
  private final List<Kind> favourites = new ArrayList<>();

  /**
   * Such pipelines are there to count reads, so they do not fail, and either input may end first.
   */
  private final boolean lockstep;

  private final int faultPercent;

  private Generator(long seed, List<Kind> catalogue) {
    this.random = new SplittableRandom(seed);
    this.kinds = selection(catalogue);
    this.lockstep = kinds.stream().allMatch(kind -> kind.is(Trait.LOCKSTEP));
    this.faultPercent = lockstep ? 0 : pick(List.of(0, 15, 50));
    for (int i = 0; i < 4; i++) {
      favourites.add(pick(kinds));
    }
  }

  public static Pipeline pipeline(long seed, List<Kind> kinds) {
    Generator generator = new Generator(seed, kinds);
    List<Op> ops = generator.comparableOps();
    SplittableRandom random = generator.random;
    List<Integer> requests =
        random.ints(random.nextInt(4), 1, generator.pick(List.of(2, 6, 400))).boxed().toList();
    int cancelAfter = random.nextInt(3) == 0 ? random.nextInt(1, 20) : MAX_ELEMENTS;
    return new Pipeline(seed, ops, requests, cancelAfter);
  }

  /** Where nothing reads ahead, or only a zip does, failures or calls are compared exactly. */
  private List<Kind> selection(List<Kind> catalogue) {
    int choice = random.nextInt(10);
    List<Kind> some =
        catalogue.stream()
            .filter(kind -> choice == 0 ? kind.is(Trait.LOCKSTEP) : !kind.is(Trait.READS_AHEAD))
            .toList();
    return choice < 4 && !some.isEmpty() ? some : catalogue;
  }

  private List<Op> comparableOps() {
    List<Op> ops = new ArrayList<>();
    int length = random.nextInt(2, 9);
    while (ops.size() < length) {
      ops.add(op(ops.isEmpty(), 0, Decider.STOP));
      if (!Timing.of(ops).isComparable()) {
        ops.remove(ops.size() - 1);
      }
    }
    return ops;
  }

  private Op op(boolean source, int depth, Decider outer) {
    Kind kind = kind(source, depth);
    boolean supervised = kind.is(Trait.SUPERVISED);
    boolean nests = kind.is(Trait.NESTS_SOURCE) || kind.is(Trait.NESTS_FLOW);
    boolean faulty =
        (supervised || (kind.is(Trait.CALLS) && outer == Decider.STOP))
            && random.nextInt(100) < faultPercent;
    Decider decider =
        supervised && (faulty || (nests && random.nextInt(4) == 0))
            ? pick(List.of(Decider.values()))
            : Decider.INHERITED;
    faulty &= !(kind.is(Trait.NO_RESTART) && decider.within(outer) == Decider.RESTART);
    List<Op> nested = new ArrayList<>();
    if (kind.is(Trait.NESTS_SOURCE)) {
      nested.add(op(true, depth + 1, decider.within(outer)));
    }
    for (int more = nests ? random.nextInt(3) : 0; more > 0; more--) {
      nested.add(op(false, depth + 1, decider.within(outer)));
    }
    int n = source ? length(depth) : random.nextInt(1, 6);
    return new Op(
        kind, random.nextInt(1000), n, faulty ? random.nextInt(2, 12) : 0, decider, nested);
  }

  private Kind kind(boolean source, int depth) {
    while (true) {
      Kind kind = pick(random.nextInt(3) == 0 ? favourites : kinds);
      boolean nests = kind.is(Trait.NESTS_SOURCE) || kind.is(Trait.NESTS_FLOW);
      if (kind.is(Trait.SOURCE) == source && !(nests && depth == MAX_DEPTH)) {
        return kind;
      }
    }
  }

  /** Some sources are longer than a boundary's buffer and an island's turn. */
  private int length(int depth) {
    if (depth > 0 || lockstep) {
      return random.nextInt(8);
    }
    return random.nextInt(25) == 0 ? random.nextInt(250, 1200) : random.nextInt(40);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

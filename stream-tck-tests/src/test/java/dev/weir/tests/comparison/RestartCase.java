package dev.weir.tests.comparison;

import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * A restart wrapper around generated streams, one for each attempt that it may make. Each numbers
 * its own input, so the result does not depend on what is lost between two attempts.
 */
public record RestartCase(Wrapper wrapper, boolean onlyOnFailures, List<Attempt> attempts) {
  public enum Wrapper {
    SOURCE,
    FLOW,
    SINK
  }

  /** A stage before or after an attempt's end. Those from {@code BUFFER} on need time or a turn. */
  public enum Stage {
    MAP,
    FILTER,
    SCAN,
    MAP_CONCAT,
    BUFFER,
    ASYNC,
    DELAY
  }

  public enum End {
    TAKE,
    RECOVER,
    FAIL,
    /** With a failure that {@code restartOn} refuses. */
    FAIL_FOR_GOOD,
    FACTORY_THROWS
  }

  /**
   * Ends after {@code length} elements.
   *
   * @param split whether it is a sink beside a source that never emits
   */
  public record Attempt(List<Stage> before, End end, int length, List<Stage> after, boolean split) {
    boolean holdsOutputs() {
      return after.stream().anyMatch(stage -> stage.compareTo(Stage.BUFFER) >= 0);
    }
  }

  /** What came out, how the stream ended, and how often the factory was called. */
  public record Result(List<Long> elements, String end, int attempts) {}

  static RestartCase generate(long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Wrapper wrapper = random.nextBoolean() ? Wrapper.FLOW : upTo(Wrapper.SINK, random);
    List<Attempt> attempts =
        Stream.generate(() -> attempt(wrapper, random)).limit(random.nextInt(1, 5)).toList();
    return new RestartCase(wrapper, wrapper != Wrapper.SINK && random.nextBoolean(), attempts);
  }

  private static Attempt attempt(Wrapper wrapper, RandomGenerator random) {
    End end = upTo(random.nextInt(3) == 0 ? End.FACTORY_THROWS : End.FAIL, random);
    boolean split = wrapper == Wrapper.FLOW && random.nextInt(6) == 0;
    // A failure may overtake held elements in both libraries, and a sink is not waited for.
    Stage last =
        end != End.TAKE && end != End.RECOVER
            ? Stage.SCAN
            : wrapper == Wrapper.SINK || split ? Stage.MAP_CONCAT : Stage.DELAY;
    return new Attempt(
        stages(random, Stage.MAP_CONCAT), end, random.nextInt(1, 5), stages(random, last), split);
  }

  private static List<Stage> stages(RandomGenerator random, Stage last) {
    return Stream.generate(() -> upTo(last, random)).limit(random.nextInt(3)).toList();
  }

  /** Any constant that is declared no later than {@code last}. */
  private static <E extends Enum<E>> E upTo(E last, RandomGenerator random) {
    List<E> choices =
        EnumSet.allOf(last.getDeclaringClass()).stream()
            .filter(each -> each.compareTo(last) <= 0)
            .toList();
    return choices.get(random.nextInt(choices.size()));
  }
}

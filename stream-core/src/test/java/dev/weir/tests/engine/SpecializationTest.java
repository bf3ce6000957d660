package dev.weir.tests.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.function.Function;
import dev.weir.stage.Materializer;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.ChildJvm;
import java.io.InputStream;
import java.lang.StackWalker.Option;
import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The copies are shared by a whole JVM, so each test has its own. */
class SpecializationTest {
  private static String run(String scenario) throws Exception {
    return ChildJvm.run(Scenarios.class, List.of("-XX:TieredStopAtLevel=1"), scenario);
  }

  @Test
  void onlyHotStreamsGetCopiesAndTheirStateGoesAlong() throws Exception {
    assertThat(run("hot").lines())
        .containsExactly(
            "short: shared",
            "long: shared, then copy",
            "again: shared, then copy, the same",
            "inner: shared, then copy");
  }

  @Test
  void copiesAreBoundedAndComeFreeWithTheirLambdas() throws Exception {
    assertThat(run("many").lines())
        .containsExactly(
            "copies within the bound: true", "classes unloaded: true", "room again: true");
  }

  static final class Scenarios {
    private static final Materializer EAGER = Materializer.builder().specializeAfter(0).build();

    public static void main(String[] args) throws Exception {
      if (args[0].equals("hot")) {
        hot();
      } else {
        many();
      }
    }

    /** The class of the step that is calling the user's code. */
    static Class<?> callingStep() {
      return StackWalker.getInstance(
              Set.of(Option.SHOW_HIDDEN_FRAMES, Option.RETAIN_CLASS_REFERENCE))
          .walk(
              frames -> frames.filter(frame -> frame.getMethodName().equals("accept")).findFirst())
          .orElseThrow()
          .getDeclaringClass();
    }

    private static List<Class<?>> firstAndLastStep(int length) {
      return Source.range(1, length)
          .scan(0, (count, n) -> count + 1)
          .filter(count -> count == 1 || count == length)
          .<Class<?>>map(count -> callingStep())
          .runWith(Sink.seq())
          .toCompletableFuture()
          .join();
    }

    private static void hot() {
      System.out.println("short: " + describe(firstAndLastStep(400)));
      List<Class<?>> first = firstAndLastStep(200_000);
      System.out.println("long: " + describe(first));
      List<Class<?>> second = firstAndLastStep(2_000);
      System.out.println("again: " + describe(second) + (first.equals(second) ? ", the same" : ""));
      List<Class<?>> inner =
          Source.range(1, 10_000)
              .flatMapConcat(n -> Source.single(n).<Class<?>>map(same -> callingStep()))
              .runWith(Sink.seq())
              .toCompletableFuture()
              .join();
      System.out.println("inner: " + describe(inner));
    }

    private static String describe(List<Class<?>> steps) {
      return steps.stream()
          .distinct()
          .map(step -> step.isHidden() ? "copy" : "shared")
          .collect(Collectors.joining(", then "));
    }

    /** A function of a class of its own, which can be unloaded. */
    @SuppressWarnings("unchecked")
    private static Function<Integer, Class<?>> distinctFunction() throws Exception {
      try (InputStream in =
          Reporter.class.getResourceAsStream("SpecializationTest$Reporter.class")) {
        Class<?> type =
            MethodHandles.lookup().defineHiddenClass(in.readAllBytes(), true).lookupClass();
        return (Function<Integer, Class<?>>) type.getDeclaredConstructor().newInstance();
      }
    }

    private static boolean runsOnACopy(Function<Integer, Class<?>> function) {
      return Source.single(1)
          .map(function)
          .runWith(Sink.head(), EAGER)
          .toCompletableFuture()
          .join()
          .isHidden();
    }

    private static void many() throws Exception {
      List<Function<Integer, Class<?>>> functions = new ArrayList<>();
      int specialized = 0;
      for (int i = 0; i < 10_000; i++) {
        functions.add(distinctFunction());
        specialized += runsOnACopy(functions.get(i)) ? 1 : 0;
      }
      // Each pipeline needs two copies of its own: the map and the source.
      System.out.println(
          "copies within the bound: " + (specialized > 1_000 && specialized <= 1_024));
      WeakReference<Class<?>> oldest = new WeakReference<>(functions.get(0).getClass());
      functions.clear();
      System.gc();
      System.out.println("classes unloaded: " + oldest.refersTo(null));
      boolean room = false;
      for (int i = 0; i < 100 && !room; i++) {
        room = runsOnACopy(distinctFunction());
      }
      System.out.println("room again: " + room);
    }
  }

  static final class Reporter implements Function<Integer, Class<?>> {
    @Override
    public Class<?> apply(Integer ignored) {
      return Scenarios.callingStep();
    }
  }
}

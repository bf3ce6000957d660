package dev.weir.tests.conventions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.function.Creator;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.function.Predicate;
import dev.weir.io.StreamConverters;
import dev.weir.stream.BidiFlow;
import dev.weir.stream.Flow;
import dev.weir.stream.Merge;
import dev.weir.stream.MergeSequence;
import dev.weir.stream.Partition;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.stream.UnzipWith;
import dev.weir.stream.ZipLatestWith;
import dev.weir.stream.ZipWith;
import dev.weir.stream.ZipWithN;
import dev.weir.testkit.Simulation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A function or a graph fits wherever its types allow. Most of that is checked by compiling. */
class WildcardTest {
  private static final List<Class<?>> OTHERS_THAT_TAKE_FUNCTIONS =
      List.of(
          MergeSequence.class,
          Partition.class,
          StreamConverters.class,
          UnzipWith.class,
          ZipLatestWith.class,
          ZipWith.class,
          ZipWithN.class);

  @AutoClose private final Simulation simulation = Simulation.create(1);
  private final Source<Integer, NotUsed> ints = Source.range(1, 2);
  private final Source<Long, NotUsed> longs = Source.single(3L);

  private <T> List<T> run(Source<T, ?> source) {
    return simulation.await(source.runWith(Sink.<T>seq(), simulation.materializer()));
  }

  @Test
  void everyFunctionMayTakeWiderArgumentsAndGiveANarrowerResult() {
    List<String> faults = new ArrayList<>();
    int functions = 0;
    for (Class<?> type :
        Stream.concat(Dsl.CLASSES.stream(), OTHERS_THAT_TAKE_FUNCTIONS.stream()).toList()) {
      for (Method method : Dsl.methods(type)) {
        for (Parameter parameter : method.getParameters()) {
          if (parameter.getType().getPackageName().endsWith(".function")
              && !parameter.getName().equals("combine")) {
            functions++;
            if (!isOpen(parameter)) {
              faults.add(type.getSimpleName() + "." + method.getName() + ": " + parameter);
            }
          }
        }
      }
    }
    assertThat(functions).isPositive();
    assertThat(faults).isEmpty();
  }

  private static boolean isOpen(Parameter function) {
    Type[] types = ((ParameterizedType) function.getParameterizedType()).getActualTypeArguments();
    Type last = types[types.length - 1];
    boolean hasResult = function.getType().getSimpleName().matches("Creator|Function\\d?");
    return function.getType().getPackage() == Function.class.getPackage()
        && Stream.of(types).noneMatch(TypeVariable.class::isInstance)
        && (!hasResult || last instanceof WildcardType || isFinal(last));
  }

  private static boolean isFinal(Type type) {
    Type raw = type instanceof ParameterizedType generic ? generic.getRawType() : type;
    return Modifier.isFinal(((Class<?>) raw).getModifiers());
  }

  @Test
  void sourcesOfDifferentTypesMakeOneOfTheirCommonType() {
    Source<Number, NotUsed> inTurn = ints.flatMapConcat(n -> n == 1 ? ints : longs);
    assertThat(run(inTurn)).containsExactly(1, 2, 3L);
    Source<Number, NotUsed> merged = Source.combine(ints, longs, List.of(), n -> Merge.create(n));
    assertThat(run(merged)).containsExactlyInAnyOrder(1, 2, 3L);
    Source<List<Number>, NotUsed> zipped = Source.zipN(List.of(ints, longs));
    assertThat(run(zipped)).containsExactly(List.of(1, 3L));
  }

  @Test
  void aFunctionThatWasWrittenForOtherTypesFits() {
    Function2<Object, Object, String> join = (left, right) -> left + "" + right;
    Source<CharSequence, NotUsed> joined = ints.zipWith(longs, join);
    assertThat(run(joined)).containsExactly("13");
    assertThat(run(ints.fold("", join))).containsExactly("12");

    Function<Object, Optional<String>> show = value -> Optional.of(value.toString());
    Source<CharSequence, NotUsed> shown = ints.collect(show);
    assertThat(run(shown)).containsExactly("1", "2");

    Predicate<Object> isTwo = value -> value.equals(2);
    Sink<Integer, CompletionStage<Boolean>> any = Sink.exists(isTwo);
    assertThat(simulation.await(ints.runWith(any, simulation.materializer()))).isTrue();

    Creator<CompletableFuture<Source<Integer, NotUsed>>> later =
        () -> CompletableFuture.completedFuture(ints);
    assertThat(run(Source.lazyCompletionStageSource(later))).containsExactly(1, 2);
  }

  @Test
  void aFlowThatTakesAWiderTypeFits() {
    Flow<Object, String, NotUsed> show = Flow.fromFunction(Object::toString);
    assertThat(run(ints.flatMapPrefix(1, prefix -> show))).containsExactly("2");
    assertThat(run(ints.asSourceWithContext(n -> -n).unsafeDataVia(show).asSource()))
        .containsExactly(Pair.create("1", -1), Pair.create("2", -2));

    BidiFlow<Integer, Integer, Object, Object, NotUsed> upper = BidiFlow.identity();
    BidiFlow<Number, Number, String, String, NotUsed> lower = BidiFlow.identity();
    assertThat(run(ints.via(upper.atop(lower).join(show)))).containsExactly("1", "2");
  }
}

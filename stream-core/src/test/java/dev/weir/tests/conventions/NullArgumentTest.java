package dev.weir.tests.conventions;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.DelayOverflowStrategy;
import dev.weir.OverflowStrategy;
import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.graph.Graph;
import dev.weir.stage.Materializer;
import dev.weir.stream.BidiFlow;
import dev.weir.stream.Broadcast;
import dev.weir.stream.Flow;
import dev.weir.stream.FlowWithContext;
import dev.weir.stream.Merge;
import dev.weir.stream.RunnableGraph;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.stream.SourceWithContext;
import dev.weir.stream.SubFlow;
import dev.weir.stream.SubSource;
import dev.weir.testkit.Simulation;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedTypeVariable;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Calls every method of the DSL with good arguments but for one null. */
class NullArgumentTest {
  @AutoClose private final Simulation simulation = Simulation.create(1);

  private final Map<Class<?>, Object> samples =
      Map.ofEntries(
          entry(int.class, 1),
          entry(long.class, 1L),
          entry(boolean.class, true),
          entry(Object.class, "element"),
          entry(String.class, "name"),
          entry(Class.class, Exception.class),
          entry(Throwable.class, new Exception()),
          entry(Duration.class, Duration.ofSeconds(1)),
          entry(List.class, List.of()),
          entry(Optional.class, Optional.empty()),
          entry(Attributes.class, Attributes.none()),
          entry(DelayOverflowStrategy.class, OverflowStrategy.fail()),
          entry(Materializer.class, simulation.materializer()),
          entry(Source.class, Source.empty()),
          entry(Flow.class, Flow.create()),
          entry(Sink.class, Sink.ignore()),
          entry(SubSource.class, Source.empty().splitWhen(element -> true)),
          entry(SubFlow.class, Flow.create().splitWhen(element -> true)),
          entry(SourceWithContext.class, Source.empty().asSourceWithContext(element -> element)),
          entry(FlowWithContext.class, FlowWithContext.create()),
          entry(BidiFlow.class, BidiFlow.identity()),
          entry(RunnableGraph.class, Source.empty().to(Sink.ignore())));

  @ParameterizedTest
  @FieldSource("dev.weir.tests.conventions.Dsl#CLASSES")
  void aNullIsRefusedWithTheParametersName(Class<?> type) throws Exception {
    List<String> faults = new ArrayList<>();
    int calls = 0;
    for (Method method : Dsl.methods(type)) {
      for (Parameter parameter : method.getParameters()) {
        if (!parameter.getType().isPrimitive() && !isNullable(parameter.getAnnotatedType())) {
          calls++;
          Throwable thrown = callWithNull(type, method, parameter);
          if (!(thrown instanceof NullPointerException)
              || !(parameter.getName() + " must not be null").equals(thrown.getMessage())) {
            faults.add(Dsl.signature(method) + " without " + parameter.getName() + ": " + thrown);
          }
        }
      }
    }
    assertThat(calls).isPositive();
    assertThat(faults).isEmpty();
  }

  private static boolean isNullable(AnnotatedType type) {
    return type.isAnnotationPresent(Nullable.class)
        || (type instanceof AnnotatedTypeVariable variable
            && Stream.of(variable.getAnnotatedBounds()).allMatch(NullArgumentTest::isNullable));
  }

  /** What the call throws, or null. */
  private Throwable callWithNull(Class<?> type, Method method, Parameter missing)
      throws IllegalAccessException {
    Object[] arguments =
        Stream.of(method.getParameters())
            .map(parameter -> parameter.equals(missing) ? null : sample(parameter))
            .toArray();
    try {
      method.setAccessible(true);
      method.invoke(samples.get(type), arguments);
      return null;
    } catch (InvocationTargetException thrown) {
      return thrown.getCause();
    }
  }

  private Object sample(Parameter parameter) {
    Class<?> type = parameter.getType();
    String generic = parameter.getParameterizedType().getTypeName();
    if (type == Graph.class) {
      return samples.get(
          Stream.of(Source.class, Sink.class, Flow.class)
              .<Class<?>>map(kind -> kind)
              .filter(kind -> generic.contains(kind.getSimpleName() + "Shape"))
              .findFirst()
              .orElse(BidiFlow.class));
    }
    if (parameter.getName().equals("junction")) {
      Function<Integer, Graph<?, ?>> junction =
          n -> generic.contains("FanIn") ? Merge.create(n) : Broadcast.create(n);
      return junction;
    }
    if (samples.containsKey(type)) {
      return samples.get(type);
    }
    if (type.isArray()) {
      return Array.newInstance(type.getComponentType(), 0);
    }
    if (type.isEnum()) {
      return type.getEnumConstants()[0];
    }
    return Proxy.newProxyInstance(
        getClass().getClassLoader(),
        new Class<?>[] {type},
        (proxy, method, arguments) -> {
          throw new AssertionError(parameter + " was called while the blueprint was built");
        });
  }
}

package dev.weir.tests.conventions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.stream.Flow;
import dev.weir.stream.FlowWithContext;
import dev.weir.stream.Source;
import dev.weir.stream.SourceWithContext;
import dev.weir.stream.SubFlow;
import dev.weir.stream.SubSource;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class ParityTest {
  /** The operators that return {@code type}, with the same input and materialized value. */
  private static List<String> operators(Class<?> type) {
    String input = type.getTypeParameters()[0].getName().equals("In") ? "In, " : "";
    String returned = type.getName() + "<" + input + "(.*, )?Mat>";
    return Dsl.methods(type).stream()
        .filter(method -> method.getGenericReturnType().getTypeName().matches(returned))
        .map(Dsl::signature)
        .toList();
  }

  @Test
  void flowsAndSubstreamsHaveEveryOperatorThatLeavesTheMaterializedValueAlone() {
    List<String> ofSource = operators(Source.class);
    assertThat(ofSource).contains("map[Function]", "zip[Graph]", "async[]");
    for (Class<?> type : List.of(Flow.class, SubSource.class, SubFlow.class)) {
      assertThat(operators(type)).as(type.getName()).containsExactlyInAnyOrderElementsOf(ofSource);
    }
  }

  @Test
  void bothClassesWithContextHaveTheSameOperators() {
    assertThat(operators(FlowWithContext.class))
        .contains("mapContext[Function]")
        .containsExactlyInAnyOrderElementsOf(operators(SourceWithContext.class));
  }

  @ParameterizedTest
  @FieldSource("dev.weir.tests.conventions.Dsl#CLASSES")
  void noOperatorIsLeftWithAHiddenReturnType(Class<?> type) {
    assertThat(Dsl.methods(type))
        .extracting(Method::getReturnType)
        .allMatch(returned -> Modifier.isPublic(returned.getModifiers()));
  }
}

package dev.weir.tests.conventions;

import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.stream.Flow;
import dev.weir.stream.FlowWithContext;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.stream.SourceWithContext;
import dev.weir.stream.SubFlow;
import dev.weir.stream.SubSource;
import dev.weir.tests.support.OperatorList;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each section of docs/operators.md names, once, exactly what the code has. */
class OperatorListTest {
  private final Set<String> shared = onSourceAndFlow();

  private static Set<String> names(Stream<Method> methods) {
    return methods
        .map(Method::getName)
        .filter(name -> !name.matches("shape|blueprint|toString"))
        .collect(toCollection(TreeSet::new));
  }

  private static Set<String> methodsOf(Class<?>... types) {
    return names(Stream.of(types).flatMap(type -> Dsl.methods(type).stream()));
  }

  private static Set<String> onSourceAndFlow() {
    Set<String> names =
        names(Dsl.methods(Source.class).stream().filter(method -> !Dsl.isStatic(method)));
    names.retainAll(methodsOf(Flow.class));
    return names;
  }

  private Set<String> notShared(Class<?>... types) {
    Set<String> names = methodsOf(types);
    names.removeAll(shared);
    return names;
  }

  /** The public classes of a package that have a factory. */
  private static Set<String> factoriesIn(String name) throws Exception {
    Set<String> found = new TreeSet<>();
    try (Stream<Path> files = Files.list(Path.of("src/main/java", name.replace('.', '/')))) {
      for (Path file : files.toList()) {
        Class<?> type =
            Class.forName(name + "." + file.getFileName().toString().replace(".java", ""));
        if (Modifier.isPublic(type.getModifiers())
            && !type.isEnum()
            && Stream.of(type.getMethods()).anyMatch(Dsl::isStatic)) {
          found.add(type.getSimpleName());
        }
      }
    }
    return found;
  }

  private static void assertListed(String heading, Set<String> names) throws IOException {
    assertThat(OperatorList.namesUnder(heading))
        .as(heading)
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(names);
  }

  @Test
  void listsTheMethods() throws IOException {
    assertListed("On a source or a flow", shared);
    assertListed("Source", notShared(Source.class));
    assertListed("Flow", notShared(Flow.class));
    assertListed("Sink", methodsOf(Sink.class));
    assertListed("Substreams", notShared(SubSource.class, SubFlow.class));
    assertListed("With context", methodsOf(SourceWithContext.class, FlowWithContext.class));
  }

  @Test
  void listsTheClasses() throws Exception {
    Set<String> graphs = factoriesIn("dev.weir.stream");
    graphs.removeIf(
        name -> name.matches("(Sub)?(Source|Flow)(WithContext)?|Sink|RunnableGraph|Keep"));
    assertListed("Graphs", graphs);
    assertListed("Bytes and text", factoriesIn("dev.weir.io"));
  }
}

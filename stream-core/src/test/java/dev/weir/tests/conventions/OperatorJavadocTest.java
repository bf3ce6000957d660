package dev.weir.tests.conventions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.doctree.DocCommentTree;
import com.sun.source.doctree.DocTree;
import com.sun.source.doctree.LinkTree;
import com.sun.source.util.DocTreePath;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** A method's Javadoc counts together with that of the methods which its first sentence links. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OperatorJavadocTest {
  private static final List<String> SIGNALS =
      List.of("emits", "backpressures", "completes", "cancels");

  /** They give a graph another type or start an empty one, and have no behaviour of their own. */
  private static final Set<String> PLUMBING =
      Set.of("fromGraph", "upcast", "Flow.create", "Flow.of");

  private final JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();

  @AutoClose
  private final StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8);

  private final DocTrees trees;
  private final List<ExecutableElement> methods;

  OperatorJavadocTest() throws IOException {
    List<Path> sources;
    try (Stream<Path> all = Files.list(Path.of("src/main/java/dev/weir/stream"))) {
      sources = all.toList();
    }
    JavacTask task =
        (JavacTask)
            compiler.getTask(
                null,
                files,
                null,
                List.of("-proc:none", "-cp", System.getProperty("java.class.path")),
                null,
                files.getJavaFileObjectsFromPaths(sources));
    trees = DocTrees.instance(task);
    methods =
        sources.stream()
            .map(source -> source.getFileName().toString().replace(".java", ""))
            .filter(
                name ->
                    isFamily(name)
                        || name.startsWith("Connectable")
                        || Dsl.CLASSES.stream().anyMatch(type -> type.getSimpleName().equals(name)))
            .map(name -> task.getElements().getTypeElement("dev.weir.stream." + name))
            .flatMap(type -> ElementFilter.methodsIn(type.getEnclosedElements()).stream())
            .filter(method -> method.getModifiers().contains(Modifier.PUBLIC))
            .filter(method -> !method.getModifiers().contains(Modifier.ABSTRACT))
            .toList();
  }

  private static boolean isFamily(String name) {
    return name.endsWith("Operators");
  }

  @Test
  void anOperatorSaysWhenItEmitsBackpressuresCompletesAndCancels() {
    Predicate<ExecutableElement> isOperator =
        method ->
            isFamily(owner(method))
                || isFactoryOf("Flow", method)
                || method.getSimpleName().contentEquals("materializeIntoSource");
    assertSaid(isOperator, SIGNALS.stream().map(word -> "<b>" + word + "</b>").toList());
  }

  /** The rest is the same for all sources, and their class says it. */
  @Test
  void aSourceSaysHowItEnds() {
    assertSaid(method -> isFactoryOf("Source", method), List.of("completes"));
  }

  @Test
  void whateverTakesAFunctionSaysHowSupervisionApplies() {
    assertSaid(
        method ->
            !method.getSimpleName().contentEquals("mapMaterializedValue")
                && method.getParameters().stream().anyMatch(OperatorJavadocTest::runsInTheStream),
        List.of("<b>supervision</b>"));
  }

  /** Materialized values are combined, and junctions made, before there is a stream. */
  private static boolean runsInTheStream(VariableElement parameter) {
    return !Set.of("combine", "junction").contains(parameter.getSimpleName().toString())
        && parameter
            .asType()
            .toString()
            .matches("(dev.weir.function|java.util.(function|Comparator|stream.Collector)).*");
  }

  private static boolean isFactoryOf(String type, ExecutableElement method) {
    String name = method.getSimpleName().toString();
    return owner(method).equals(type)
        && method.getModifiers().contains(Modifier.STATIC)
        && !PLUMBING.contains(name)
        && !PLUMBING.contains(type + "." + name);
  }

  private static String owner(Element method) {
    return method.getEnclosingElement().getSimpleName().toString();
  }

  private void assertSaid(Predicate<ExecutableElement> concerned, List<String> words) {
    assertThat(methods).anyMatch(concerned);
    assertThat(methods.stream().filter(concerned).flatMap(method -> omissions(method, words)))
        .isEmpty();
  }

  private Stream<String> omissions(ExecutableElement method, List<String> words) {
    String text = javadoc(method, new HashSet<>()).toLowerCase(Locale.ROOT);
    List<String> missing = words.stream().filter(word -> !text.contains(word)).toList();
    String signature = method.toString().replaceAll("([a-z]+\\.)+|<[^(]*>", "");
    return missing.isEmpty()
        ? Stream.empty()
        : Stream.of(owner(method) + "." + signature + " lacks " + missing + "\n");
  }

  private String javadoc(Element method, Set<Element> visited) {
    DocCommentTree comment = trees.getDocCommentTree(method);
    if (comment == null || !visited.add(method)) {
      return "";
    }
    StringBuilder text = new StringBuilder(comment.toString());
    DocTreePath root = new DocTreePath(trees.getPath(method), comment);
    for (DocTree part : comment.getFirstSentence()) {
      if (part instanceof LinkTree link) {
        Element target = trees.getElement(DocTreePath.getPath(root, link.getReference()));
        assertThat(target).as("%s on %s", link, method).isNotNull();
        if (target instanceof ExecutableElement) {
          text.append(javadoc(target, visited));
        }
      }
    }
    return text.toString();
  }
}

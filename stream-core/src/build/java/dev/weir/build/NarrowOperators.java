package dev.weir.build;

import static java.util.stream.Collectors.joining;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Writes the superclasses of the DSL. Java cannot say "the same kind of thing, with other
 * elements", so each operator needs an override that narrows its return type, once for each class
 * that offers it. Each gets a copy of the Javadoc, which the tool does not inherit from interfaces
 * that are not public. Arguments: the DSL's source directory, and the directory to write to.
 */
public final class NarrowOperators {
  /**
   * A class of the DSL.
   *
   * @param extraType the type parameters before those of {@code operators}
   * @param types the type parameters of {@code operators}
   * @param superclass what the generated class extends
   * @param operators the interface whose operators it offers
   * @param narrowings for each return type that it narrows, the class that takes its place
   */
  private record Target(
      String name,
      String extraType,
      String types,
      String superclass,
      String operators,
      Map<String, String> narrowings) {
    static Target whole(String name, String extraType) {
      return new Target(
          name,
          extraType,
          "Out, Mat",
          "Connectable" + name + "<" + extraType + "Out, Mat>",
          "MatOperators",
          Map.of("Operators", name, "MatOperators", name, "SubOperators", "Sub" + name));
    }

    static Target substream(String name, String extraType) {
      return new Target(
          name, extraType, "Out, Mat", "Object", "SubOperators", Map.of("Operators", name));
    }

    static Target withContext(String name, String extraType) {
      String operators = "ContextOperators";
      return new Target(
          name, extraType, "Out, Ctx, Mat", "Object", operators, Map.of(operators, name));
    }
  }

  private record Operator(MethodTree method, String javadoc) {}

  private static final List<Target> TARGETS =
      List.of(
          Target.whole("Source", ""),
          Target.whole("Flow", "In, "),
          Target.substream("SubSource", ""),
          Target.substream("SubFlow", "In, "),
          Target.withContext("SourceWithContext", ""),
          Target.withContext("FlowWithContext", "In, CtxIn, "));

  private final Set<String> imports = new TreeSet<>();
  private final List<Operator> operators = new ArrayList<>();

  private NarrowOperators() {}

  public static void main(String[] args) throws IOException {
    Path sources = Path.of(args[0]);
    Path output = Files.createDirectories(Path.of(args[1]));
    NarrowOperators generator = new NarrowOperators();
    generator.read(sources);
    for (Target target : TARGETS) {
      writeIfChanged(output.resolve("Narrowed" + target.name + ".java"), generator.write(target));
    }
  }

  private void read(Path sources) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (Stream<Path> all = Files.list(sources);
        StandardJavaFileManager files =
            compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      List<Path> families =
          all.filter(p -> p.toString().endsWith("Operators.java")).sorted().toList();
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null, files, null, null, null, files.getJavaFileObjectsFromPaths(families));
      Trees trees = Trees.instance(task);
      for (CompilationUnitTree unit : task.parse()) {
        unit.getImports().stream()
            .map(each -> each.toString().strip())
            .filter(each -> !each.contains(".internal."))
            .forEach(imports::add);
        ClassTree family = (ClassTree) unit.getTypeDecls().get(0);
        String shared = sharedRules(trees.getDocComment(trees.getPath(unit, family)));
        for (Tree member : family.getMembers()) {
          if (member instanceof MethodTree method
              && method.getModifiers().getFlags().contains(Modifier.DEFAULT)) {
            String own = trees.getDocComment(trees.getPath(unit, method));
            operators.add(new Operator(method, own == null ? "" : own + shared));
          }
        }
      }
    }
  }

  /** What a family's Javadoc says after its first sentence holds for each of its operators. */
  private static String sharedRules(String family) {
    String text = family == null ? "" : family.strip();
    return text.matches("(?s)Operators .*\\.\\s.*")
        ? text.replaceFirst("Operators", "\n<p>One of the operators")
        : "";
  }

  private String write(Target target) {
    StringBuilder text = new StringBuilder();
    text.append(
        """
        // Generated by NarrowOperators. Edit the *Operators interfaces instead.
        package dev.weir.stream;

        %s

        @SuppressWarnings({"unchecked", "varargs"})
        abstract class Narrowed%s<%s> extends %s implements %s<%s> {
        """
            .formatted(
                String.join("\n", imports),
                target.name,
                target.extraType + target.types,
                target.superclass,
                target.operators,
                target.types));
    // Graph and Extensible both have this method, and only the target suits both as its result.
    text.append(
        "  /** Adds attributes. They win over those of the same type on this graph as a whole. */\n");
    text.append(
        "  public abstract %s<%s> addAttributes(dev.weir.graph.Attributes attributes);\n"
            .formatted(target.name, target.extraType + target.types));
    for (Operator operator : operators) {
      MethodTree method = operator.method;
      if (method.getReturnType() instanceof ParameterizedTypeTree returned
          && target.narrowings.containsKey(returned.getType().toString())) {
        text.append(comment(target, operator.javadoc)).append(override(target, method, returned));
      }
    }
    return text.append("}\n").toString();
  }

  /**
   * A link to a family becomes one to the class where a reader finds that operator. Without a
   * label, the tool would show the family's name.
   */
  private static String comment(Target target, String javadoc) {
    String member = "(\\w+(?:\\([^)]*\\))?)\\s*}";
    String elsewhere = target.operators.equals("ContextOperators") ? "Source#$1 Source." : "#$1 ";
    return javadoc
        .replaceAll("@link\\s+#" + member, "@link #$1 $1}")
        .replaceAll("@link\\s+\\w+Operators#" + member, "@link " + elsewhere + "$1}")
        .lines()
        .map(line -> ("   * " + line.strip()).stripTrailing())
        .collect(joining("\n", "\n  /**\n", "\n   */"));
  }

  private static String override(Target target, MethodTree method, ParameterizedTypeTree returned) {
    String narrowed = target.narrowings.get(returned.getType().toString());
    String type =
        narrowed + "<" + target.extraType + list(returned.getTypeArguments(), t -> t) + ">";
    String parameters = list(method.getParameters(), p -> p);
    boolean generic = !method.getTypeParameters().isEmpty();
    return """

          @Override
          %s %s%s %s(%s) {
            return (%s) %s.super.%s%s(%s);
          }
        """
        .formatted(
            parameters.contains(">...") ? "@SafeVarargs public final" : "public",
            generic ? "<" + list(method.getTypeParameters(), t -> t) + "> " : "",
            type,
            method.getName(),
            parameters,
            type,
            target.operators,
            generic ? "<" + list(method.getTypeParameters(), t -> t.getName()) + ">" : "",
            method.getName(),
            list(method.getParameters(), p -> p.getName()));
  }

  private static <T> String list(List<? extends T> items, Function<T, Object> show) {
    return items.stream().map(item -> show.apply(item).toString()).collect(joining(", "));
  }

  /** An untouched file spares the next build a full compilation. */
  private static void writeIfChanged(Path file, String text) throws IOException {
    if (!Files.exists(file) || !Files.readString(file).equals(text)) {
      Files.writeString(file, text);
    }
  }
}

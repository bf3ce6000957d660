package dev.weir.tests.conventions;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.stream.Source;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.jctools.queues.MessagePassingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.reactivestreams.Publisher;

/**
 * Compiles and runs a user's module. The DSL inherits its operators from types that the user cannot
 * see, which compiles, but can fail when the code is linked.
 */
class UsersModuleTest {
  @TempDir Path directory;

  @Test
  void everyMethodCanBeCalledAndBeAMethodReference() throws Exception {
    StringBuilder members = new StringBuilder();
    for (Class<?> type : Dsl.CLASSES) {
      for (Method method : Dsl.methods(type)) {
        members.append(use(type, method, members.length()));
      }
    }
    List<Method> uses = List.of(compile(members.toString()).getDeclaredMethods());
    List<String> faults = new ArrayList<>();
    for (Method use : uses.stream().filter(method -> !method.isSynthetic()).toList()) {
      try {
        use.invoke(null);
      } catch (InvocationTargetException thrown) {
        faults.add(use.getName() + ": " + thrown.getCause());
      }
    }
    assertThat(uses).anyMatch(use -> use.getName().startsWith("SubFlow_concatAllLazy"));
    assertThat(faults).isEmpty();
  }

  /** A method reference is linked as it is made, and a call before its receiver is looked at. */
  private static String use(Class<?> type, Method method, int id) {
    List<String> types =
        Stream.of(method.getParameterTypes()).map(Class::getCanonicalName).toList();
    List<String> parameters = new ArrayList<>();
    String call = "";
    if (!Dsl.isStatic(method)) {
      parameters.add(type.getName() + " receiver");
      call =
          "try { ((%s) null).%s(%s); } catch (NullPointerException linked) {}"
              .formatted(
                  type.getName(),
                  method.getName(),
                  types.stream().map(UsersModuleTest::zero).collect(joining(", ")));
    }
    IntStream.range(0, types.size()).forEach(i -> parameters.add(types.get(i) + " p" + i));
    return """
        interface Use%1$d { void call(%2$s); }
        public static void %3$s_%4$s_%1$d() { Use%1$d reference = %5$s::%4$s; %6$s }
        """
        .formatted(
            id,
            String.join(", ", parameters),
            type.getSimpleName(),
            method.getName(),
            type.getName(),
            call);
  }

  private static String zero(String type) {
    return switch (type) {
      case "int", "long" -> "(" + type + ") 0";
      case "boolean" -> "false";
      default -> "(" + type + ") null";
    };
  }

  @Test
  void aStreamRunsWithCopiedStepsAndABoundary() throws Exception {
    Class<?> user =
        compile(
            """
            public static Object sum() {
              try (var materializer = dev.weir.stage.Materializer.builder().specializeAfter(0).build()) {
                return dev.weir.stream.Source.range(1, 100).map(n -> n * 2).async()
                    .runFold(0, Integer::sum, materializer).toCompletableFuture().join();
              }
            }
            """);
    assertThat(user.getMethod("sum").invoke(null)).isEqualTo(10_100);
  }

  /** A class with these members, in a module that has only Weir's run-time dependencies. */
  private Class<?> compile(String members) throws Exception {
    Path classes = directory.resolve("classes");
    List<Path> modules = new ArrayList<>();
    for (Class<?> type : List.of(Source.class, Publisher.class, MessagePassingQueue.class)) {
      modules.add(Dsl.locationOf(type));
    }
    Path module =
        Files.writeString(
            directory.resolve("module-info.java"),
            "module user { requires dev.weir.core; exports user; }");
    Path code =
        Files.writeString(
            directory.resolve("User.java"), "package user; public class User {\n" + members + "}");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                errors,
                "-proc:none",
                "--module-path",
                modules.stream().map(Path::toString).collect(joining(File.pathSeparator)),
                "-d",
                classes.toString(),
                module.toString(),
                code.toString());
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();

    modules.add(classes);
    ModuleLayer boot = ModuleLayer.boot();
    Configuration configuration =
        boot.configuration()
            .resolve(
                ModuleFinder.of(modules.toArray(Path[]::new)), ModuleFinder.of(), Set.of("user"));
    return boot.defineModulesWithOneLoader(configuration, ClassLoader.getPlatformClassLoader())
        .findLoader("user")
        .loadClass("user.User");
  }
}

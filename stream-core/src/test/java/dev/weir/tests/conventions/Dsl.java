package dev.weir.tests.conventions;

import dev.weir.stream.BidiFlow;
import dev.weir.stream.Flow;
import dev.weir.stream.FlowWithContext;
import dev.weir.stream.RunnableGraph;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.stream.SourceWithContext;
import dev.weir.stream.SubFlow;
import dev.weir.stream.SubSource;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The classes of the DSL, as reflection sees them. */
final class Dsl {
  static final List<Class<?>> CLASSES =
      List.of(
          Source.class,
          Flow.class,
          Sink.class,
          SubSource.class,
          SubFlow.class,
          SourceWithContext.class,
          FlowWithContext.class,
          BidiFlow.class,
          RunnableGraph.class);

  private Dsl() {}

  /** The public methods as they were written: {@code getMethods} has bridges in their place. */
  static List<Method> methods(Class<?> type) {
    Map<String, Method> found = new TreeMap<>();
    for (Class<?> each = type; each != Object.class; each = each.getSuperclass()) {
      Stream.of(each.getDeclaredMethods())
          .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isSynthetic())
          .forEach(method -> found.putIfAbsent(signature(method), method));
    }
    Stream.of(type.getMethods())
        .filter(method -> method.isDefault() && !method.isSynthetic())
        .forEach(method -> found.putIfAbsent(signature(method), method));
    return List.copyOf(found.values());
  }

  static String signature(Method method) {
    return method.getName()
        + Stream.of(method.getParameterTypes()).map(Class::getSimpleName).toList();
  }

  static boolean isStatic(Method method) {
    return Modifier.isStatic(method.getModifiers());
  }

  /** The directory or jar that {@code type} was loaded from. */
  static Path locationOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}

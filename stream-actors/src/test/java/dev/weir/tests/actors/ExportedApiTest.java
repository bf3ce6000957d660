package dev.weir.tests.actors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.ActorSystem;
import dev.weir.runtime.ActorRef;
import java.io.File;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExportedApiTest {
  private static List<Class<?>> moduleClasses() throws Exception {
    Path root =
        Path.of(ActorSystem.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<Class<?>> classes = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.toList()) {
        String name = root.relativize(file).toString().replace(File.separatorChar, '.');
        if (name.endsWith(".class") && !name.endsWith("-info.class")) {
          classes.add(Class.forName(name.substring(0, name.length() - ".class".length())));
        }
      }
    }
    return classes;
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static boolean isExported(Class<?> type) {
    return !type.getName().contains(".internal.")
        && isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isExported(type.getEnclosingClass()));
  }

  private static List<String> signatures(Class<?> type) {
    List<String> signatures = new ArrayList<>();
    signatures.add(
        type.toGenericString()
            + " "
            + type.getGenericSuperclass()
            + " "
            + Arrays.toString(type.getGenericInterfaces()));
    Stream.<Executable>concat(
            Stream.of(type.getDeclaredMethods()), Stream.of(type.getDeclaredConstructors()))
        .filter(member -> isVisible(member.getModifiers()))
        .forEach(member -> signatures.add(member.toGenericString()));
    Stream.of(type.getDeclaredFields())
        .filter(field -> isVisible(field.getModifiers()))
        .forEach(field -> signatures.add(field.toGenericString()));
    return signatures;
  }

  @Test
  void noInternalTypeIsInAnExportedSignature() throws Exception {
    List<Class<?>> classes = moduleClasses();
    List<String> hidden =
        classes.stream().filter(type -> !isExported(type)).map(Class::getName).toList();
    List<String> named =
        classes.stream()
            .filter(ExportedApiTest::isExported)
            .flatMap(type -> signatures(type).stream())
            .flatMap(signature -> Pattern.compile("[^\\w.$]+").splitAsStream(signature))
            .toList();
    assertThat(hidden).contains("dev.weir.actors.ActorCell");
    assertThat(named)
        .contains(ActorRef.class.getName())
        .doesNotContainAnyElementsOf(hidden)
        .noneMatch(name -> name.contains(".internal.") || name.startsWith("org.jctools"));
  }
}

package dev.weir.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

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

/** Checks the signatures that a module shows to its users. */
public final class Signatures {
  private Signatures() {}

  private static List<Class<?>> moduleClasses(Class<?> member) throws Exception {
    Path root = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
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

  /** Fails if an exported signature in the module of {@code member} names a hidden type. */
  public static void assertNoneNamesAHiddenType(Class<?> member) throws Exception {
    List<Class<?>> classes = moduleClasses(member);
    List<String> hidden =
        classes.stream().filter(type -> !isExported(type)).map(Class::getName).toList();
    List<String> named =
        classes.stream()
            .filter(Signatures::isExported)
            .flatMap(type -> signatures(type).stream())
            .flatMap(signature -> Pattern.compile("[^\\w.$]+").splitAsStream(signature))
            .toList();
    assertThat(hidden).isNotEmpty();
    assertThat(named)
        .contains(member.getName())
        .doesNotContainAnyElementsOf(hidden)
        .noneMatch(
            name ->
                name.contains(".internal.") || name.matches("(org.jctools|io.netty|de.siegmar).*"));
  }
}

package dev.weir.internal.specialize;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.weir.internal.step.Step;
import java.lang.reflect.Modifier;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * A class that breaks the rules of copies in {@link Step} only runs slower, which no other test
 * sees.
 */
class CopyableRulesTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.weir");

  /** The copy of a new step gets only the class's own state from the original. */
  @Test
  void noFactorySetsAFieldOfASuperclass() {
    List<JavaFieldAccess> sets =
        CLASSES.stream()
            .filter(type -> type.isAssignableTo(Step.class))
            .flatMap(type -> type.getMethods().stream())
            .filter(method -> method.getModifiers().contains(JavaModifier.STATIC))
            .flatMap(method -> method.getFieldAccesses().stream())
            .filter(access -> access.getAccessType() == JavaFieldAccess.AccessType.SET)
            .toList();
    assertThat(sets)
        .isNotEmpty()
        .allMatch(
            access ->
                access
                    .getTarget()
                    .resolveMember()
                    .orElseThrow()
                    .getOwner()
                    .equals(access.getOriginOwner()));
  }

  @Test
  void everyStepCanBeCopied() {
    List<Class<?>> copied =
        CLASSES.stream()
            .filter(
                type ->
                    type.isAssignableTo(Step.class) && type.tryGetMethod("gainsFromCopy").isEmpty())
            .<Class<?>>map(JavaClass::reflect)
            .filter(type -> !Modifier.isAbstract(type.getModifiers()))
            .toList();
    assertThat(copied)
        .hasSizeGreaterThan(50)
        .allSatisfy(
            type -> {
              assertThat(type.getDeclaredConstructors()).hasSize(1);
              assertThat(type.getDeclaredMethods())
                  .noneMatch(
                      method ->
                          method.getName().startsWith("lambda$")
                              && !Modifier.isStatic(method.getModifiers()));
              ClassCopy copy = CopyableClass.of(type).defineCopy();
              assertThat(copy).isNotNull();
              assertThat(copy.maker(Void.class, null, null)).isNotNull();
            });
  }
}

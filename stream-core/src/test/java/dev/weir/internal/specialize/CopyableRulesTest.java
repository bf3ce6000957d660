package dev.weir.internal.specialize;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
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
  @Test
  void everyStepCanBeCopied() {
    List<Class<?>> copied =
        new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages("dev.weir")
                .stream()
                .filter(
                    type ->
                        type.isAssignableTo(Step.class)
                            && type.tryGetMethod("gainsFromCopy").isEmpty())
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
              assertThat(CopyableClass.of(type).defineCopy()).isNotNull();
            });
  }
}

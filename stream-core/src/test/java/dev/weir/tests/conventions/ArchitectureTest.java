package dev.weir.tests.conventions;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.weir.stream.Source;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** The engine's parts. Each may use those before it, and the stage API. */
  private static final List<String> ENGINE =
      Stream.of("island", "step", "boundary", "host", "specialize", "inspect", "materialize")
          .map("dev.weir.internal."::concat)
          .toList();

  /** A package may use its own layer and those before it. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("dev.weir", "dev.weir.function", "dev.weir.internal.util"),
          List.of("dev.weir.runtime"),
          List.of("dev.weir.graph", "dev.weir.internal.blueprint"),
          List.of("dev.weir.snapshot", "dev.weir.internal.snapshot"),
          Stream.concat(Stream.of("dev.weir.stage"), ENGINE.stream()).toList(),
          List.of("dev.weir.internal.operators.."),
          List.of("dev.weir.stream"),
          List.of("dev.weir.io", "dev.weir.testkit"));

  /** Matches the owner and name of a member that gives real time, a thread, or a random number. */
  private static final Pattern PAST_THE_RUNTIME =
      Pattern.compile(
          String.join(
              "|",
              "java.lang.System.(nanoTime|currentTimeMillis)",
              "java.time.(\\w+.now|Clock.\\w+|InstantSource.system)",
              "java.util.(Date|Timer).<init>",
              "dev.weir.runtime.Scheduler.system",
              "dev.weir.runtime.Dispatcher.(shared|blocking)",
              "java.lang.Thread.(<init>|start|sleep)",
              "java.util.concurrent.(Executors|ForkJoinPool|\\w*ThreadPoolExecutor).*",
              "java.util.concurrent.Complet\\w+.(\\w+Async|orTimeout|completeOnTimeout|delayedExecutor)",
              "java.util.[\\w.]+.parallel\\w*",
              "java.lang.(Strict)?Math.random",
              "java.util.(UUID.randomUUID|Collections.shuffle)",
              "java.[\\w.]+Random.(<init>|current|getInstance\\w*)",
              "java.util.random.RandomGenerator\\w*.(of|getDefault)"));

  /**
   * Where a materializer gets its defaults, uses that change only what is logged, and the threads
   * that free a real one from a blocked call or hold a loop's place in a simulation.
   */
  private static final List<String> MAY_REACH_PAST =
      List.of(
          "dev.weir.stage.Materializer: dev.weir.runtime.Dispatcher.shared",
          "dev.weir.stage.Materializer: dev.weir.runtime.Scheduler.system",
          "dev.weir.internal.materialize.Engine: dev.weir.runtime.Dispatcher.blocking",
          "dev.weir.internal.materialize.Engine: java.util.Random.<init>",
          "dev.weir.internal.operators.io.BlockingCalls: dev.weir.runtime.Dispatcher.blocking",
          "dev.weir.internal.operators.source.EmitLoop: dev.weir.runtime.Dispatcher.blocking",
          "dev.weir.internal.util.WeirThread: java.lang.Thread.<init>",
          "dev.weir.internal.island.DroppedValues: java.lang.Thread.start",
          "dev.weir.internal.blueprint.Sites: dev.weir.runtime.Scheduler.system");

  private static JavaClasses core;

  @BeforeAll
  static void importCore() throws Exception {
    core =
        new ClassFileImporter()
            .importPath(Dsl.locationOf(Source.class))
            .that(resideInAPackage("dev.weir.."));
  }

  @AfterAll
  static void releaseCore() {
    core = null;
  }

  private static String[] packages(int fromLayer, int toLayer) {
    return LAYERS.subList(fromLayer, toLayer).stream().flatMap(List::stream).toArray(String[]::new);
  }

  @Test
  void everyPackageIsInALayer() {
    classes().should().resideInAnyPackage(packages(0, LAYERS.size())).check(core);
  }

  @Test
  void noLayerUsesALaterOne() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(layer - 1, layer))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(layer, LAYERS.size()))
          .check(core);
    }
  }

  @Test
  void noPartOfTheEngineUsesALaterOne() {
    for (int part = 1; part < ENGINE.size(); part++) {
      noClasses()
          .that()
          .resideInAPackage(ENGINE.get(part - 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(ENGINE.subList(part, ENGINE.size()).toArray(String[]::new))
          .check(core);
    }
  }

  @Test
  void theModuleExportsAllButTheInternalPackages() throws Exception {
    ModuleDescriptor module =
        ModuleFinder.of(Dsl.locationOf(Source.class))
            .find("dev.weir.core")
            .orElseThrow()
            .descriptor();
    assertThat(module.exports().stream().map(ModuleDescriptor.Exports::source))
        .containsExactlyInAnyOrderElementsOf(
            module.packages().stream().filter(name -> !name.contains(".internal")).toList());
  }

  @Test
  void noExportedSignatureOrSupertypeNamesAnInternalType() {
    List<JavaClass> exported = core.stream().filter(ArchitectureTest::isExported).toList();
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : exported) {
      for (JavaClass declaring : type.getAllClassesSelfIsAssignableTo()) {
        supertypesAndBounds(declaring)
            .flatMap(named -> named.getAllInvolvedRawTypes().stream())
            .filter(ArchitectureTest::isInternal)
            .forEach(named -> leaks.add(type.getName() + " inherits " + named.getName()));
      }
      // A method of a hidden interface counts where a class declares it: see ParityTest.
      for (JavaClass declaring : type.getClassHierarchy()) {
        for (JavaMember member : declaring.getMembers()) {
          if (isVisible(member.getModifiers())) {
            member.getAllInvolvedRawTypes().stream()
                .filter(named -> isInternal(named) || (isOurs(named) && !isExported(named)))
                .forEach(named -> leaks.add(member.getFullName() + " names " + named.getName()));
          }
        }
      }
    }
    assertThat(exported).contains(core.get(Source.class));
    assertThat(leaks).isEmpty();
  }

  private static Stream<JavaType> supertypesAndBounds(JavaClass type) {
    return Stream.concat(
        Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream()),
        type.getTypeParameters().stream());
  }

  private static boolean isOurs(JavaClass type) {
    return type.getName().startsWith("dev.weir.");
  }

  private static boolean isInternal(JavaClass type) {
    return resideInAnyPackage("dev.weir.internal..", "org.jctools..").test(type);
  }

  private static boolean isExported(JavaClass type) {
    return !isInternal(type)
        && isVisible(type.getModifiers())
        && type.getEnclosingClass().map(ArchitectureTest::isExported).orElse(true);
  }

  private static boolean isVisible(Set<JavaModifier> modifiers) {
    return !modifiers.contains(JavaModifier.SYNTHETIC)
        && (modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED));
  }

  @Test
  void timeThreadsAndRandomNumbersComeFromTheRuntime() {
    assertThat(
            core.stream()
                .filter(resideInAnyPackage("dev.weir.runtime", "dev.weir.testkit").negate())
                .flatMap(type -> type.getAccessesFromSelf().stream())
                // An override that calls its super method acts for its own caller.
                .filter(access -> !isToOverriddenMethod(access))
                .filter(access -> PAST_THE_RUNTIME.matcher(target(access)).matches())
                .map(access -> outermost(access.getOriginOwner()).getName() + ": " + target(access))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(MAY_REACH_PAST);
  }

  private static boolean isToOverriddenMethod(JavaAccess<?> access) {
    return access.getOriginOwner().isAssignableTo(CompletableFuture.class)
        && access.getOrigin().getName().equals(access.getName());
  }

  private static JavaClass outermost(JavaClass type) {
    return type.getEnclosingClass().map(ArchitectureTest::outermost).orElse(type);
  }

  private static String target(JavaAccess<?> access) {
    return access.getTargetOwner().getName() + "." + access.getName();
  }

  /** The others use {@code Unsafe}, for which Java 25 prints warnings. */
  @Test
  void onlyTheAtomicQueuesOfJcToolsAreUsed() {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.jctools..")
                .and(resideOutsideOfPackage("org.jctools.queues.atomic.."))
                .and(describe("are not interfaces", type -> !type.isInterface())))
        .check(core);
  }
}

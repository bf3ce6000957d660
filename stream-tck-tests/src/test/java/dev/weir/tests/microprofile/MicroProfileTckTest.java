package dev.weir.tests.microprofile;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.tests.support.CapturedLog;
import dev.weir.tests.tck.NoSkippedRules;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.testng.ITestResult;
import org.testng.TestListenerAdapter;
import org.testng.TestNG;

/**
 * The MicroProfile Reactive Streams Operators TCK. Its tests are classes of its own jar, which
 * Surefire would leave out, so this starts TestNG itself.
 */
class MicroProfileTckTest {
  /** The kit's own reasons, none of which depends on the engine under test. */
  private static final List<String> REASONS_TO_SKIP =
      List.of(
          "Not verified",
          "is higher than supported by given producer",
          "only supports 1 subscribers",
          "Cancel subscriber does not need to signal demand");

  /** Fewer would mean that some part of the kit was not run. */
  private static final int PASSING = 1359;

  @RegisterExtension final CapturedLog log = new CapturedLog();

  @Test
  void theWholeKitPasses() {
    TestListenerAdapter results = new TestListenerAdapter();
    TestNG testng = new TestNG(false);
    testng.setVerbose(0);
    testng.setListenersToSkipFromBeingWiredInViaServiceLoaders(NoSkippedRules.class.getName());
    testng.setTestClasses(new Class<?>[] {Verifications.class});
    testng.addListener(new UntilReleased());
    testng.addListener(results);
    testng.run();

    Map<String, Long> skipped =
        results.getSkippedTests().stream()
            .filter(result -> !result.wasRetried())
            .collect(groupingBy(MicroProfileTckTest::reason, TreeMap::new, counting()));
    System.out.printf(
        "MicroProfile: %d passed, skipped %s%n", results.getPassedTests().size(), skipped);
    assertThat(results.getConfigurationFailures()).map(MicroProfileTckTest::describe).isEmpty();
    assertThat(results.getFailedTests()).map(MicroProfileTckTest::describe).isEmpty();
    assertThat(skipped.keySet()).isSubsetOf(REASONS_TO_SKIP);
    assertThat(results.getPassedTests().size()).as("passed").isEqualTo(PASSING);
  }

  private static String reason(ITestResult skipped) {
    String description = describe(skipped);
    return REASONS_TO_SKIP.stream().filter(description::contains).findFirst().orElse(description);
  }

  private static String describe(ITestResult result) {
    return "%s.%s: %s%n"
        .formatted(
            result.getInstance().getClass().getName().replaceAll(".*\\.", ""),
            result.getMethod().getMethodName(),
            result.getThrowable());
  }
}

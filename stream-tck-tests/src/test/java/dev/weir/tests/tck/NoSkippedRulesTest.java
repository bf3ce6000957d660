package dev.weir.tests.tck;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.testng.SkipException;
import org.testng.TestListenerAdapter;
import org.testng.TestNG;

class NoSkippedRulesTest {
  /** Nested, so that the build does not run it by itself. */
  public static class Skipping {
    @org.testng.annotations.Test
    public void required_rule() {
      throw new SkipException("not verified");
    }

    @org.testng.annotations.Test
    public void required_broken() {
      throw new AssertionError("broken");
    }

    @org.testng.annotations.Test
    public void untested_rule() {
      throw new SkipException("not verified");
    }
  }

  @Test
  void aSkippedRequiredRuleFailsWithoutAnySetUp() {
    TestListenerAdapter results = new TestListenerAdapter();
    TestNG run = new TestNG(false);
    run.setVerbose(0);
    run.setTestClasses(new Class<?>[] {Skipping.class});
    run.addListener(results);
    run.run();
    assertThat(results.getFailedTests())
        .extracting("name")
        .containsExactlyInAnyOrder("required_rule", "required_broken");
    assertThat(results.getSkippedTests()).extracting("name").containsExactly("untested_rule");
  }
}

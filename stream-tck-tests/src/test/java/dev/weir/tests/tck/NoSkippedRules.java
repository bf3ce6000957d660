package dev.weir.tests.tck;

import org.testng.IHookCallBack;
import org.testng.IHookable;
import org.testng.ITestResult;
import org.testng.SkipException;

/**
 * Fails a required rule that the TCK would skip. TestNG finds this hook as a service, so it applies
 * to every verification.
 */
public final class NoSkippedRules implements IHookable {
  @Override
  public void run(IHookCallBack test, ITestResult result) {
    test.runTestMethod(result);
    String rule = result.getMethod().getMethodName();
    if (rule.startsWith("required_") || rule.startsWith("stochastic_")) {
      for (Throwable thrown = result.getThrowable(); thrown != null; thrown = thrown.getCause()) {
        if (thrown instanceof SkipException) {
          throw new AssertionError(rule + " must not be skipped: " + thrown.getMessage());
        }
      }
    }
  }
}

package dev.weir.tests.microprofile;

import dev.weir.tests.tck.Tck;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import org.testng.IAnnotationTransformer;
import org.testng.IRetryAnalyzer;
import org.testng.ITestResult;
import org.testng.annotations.ITestAnnotation;

/**
 * Repeats the check of rule 3.13, and no other, since it gives the garbage collector a fixed time.
 * A publisher that keeps its subscriber fails every attempt.
 */
public final class UntilReleased implements IAnnotationTransformer, IRetryAnalyzer {
  private int attempts;

  @Override
  @SuppressWarnings("rawtypes") // TestNG's signature.
  public void transform(ITestAnnotation test, Class type, Constructor constructor, Method method) {
    if (method != null && method.getName().startsWith("required_spec313_")) {
      test.setRetryAnalyzer(UntilReleased.class);
    }
  }

  @Override
  public synchronized boolean retry(ITestResult result) {
    return ++attempts < Tck.RELEASE_ATTEMPTS;
  }
}

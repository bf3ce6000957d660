package dev.weir.tests.tck;

import java.util.List;
import org.testng.IAlterSuiteListener;
import org.testng.xml.XmlSuite;

/** Runs the verifications side by side, since they mostly wait. TestNG finds this as a service. */
public final class SideBySide implements IAlterSuiteListener {
  private static final int THREADS = 16;

  @Override
  public void alter(List<XmlSuite> suites) {
    for (XmlSuite suite : suites) {
      suite.setParallel(XmlSuite.ParallelMode.INSTANCES);
      suite.setThreadCount(THREADS);
      // The rules of one verification share its environment. Only this makes them run in turn.
      suite.setGroupByInstances(true);
    }
  }
}

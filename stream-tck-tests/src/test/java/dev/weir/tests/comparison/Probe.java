package dev.weir.tests.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;

/** What the user code of one operator saw in one run. Any thread may call. */
public final class Probe {
  private final Executor later;
  private final List<Integer> calls = new ArrayList<>();
  private final List<Resource> resources = new ArrayList<>();

  Probe(Executor later) {
    this.later = later;
  }

  /** Something that must be closed exactly once. */
  public final class Resource {
    private int closes;

    public void close() {
      synchronized (Probe.this) {
        closes++;
      }
    }
  }

  /** Runs a task once the caller has returned. */
  public void later(Runnable task) {
    later.execute(task);
  }

  /** Notes a call of a function, and gives its argument back. */
  public synchronized int called(int argument) {
    calls.add(argument);
    return argument;
  }

  public synchronized Resource open() {
    Resource resource = new Resource();
    resources.add(resource);
    return resource;
  }

  /** Sorted, since copies of an operator may run side by side. */
  synchronized List<Integer> calls() {
    return calls.stream().sorted().toList();
  }

  synchronized List<Integer> closes() {
    return resources.stream().map(resource -> resource.closes).toList();
  }
}

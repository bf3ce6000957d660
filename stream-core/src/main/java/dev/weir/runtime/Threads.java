package dev.weir.runtime;

/** Makes Weir's platform threads. */
final class Threads {
  private Threads() {}

  /** The thread outlives whoever happened to cause it, so it inherits nothing from them. */
  static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(null, work, name, 0, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(Threads.class.getClassLoader());
    return thread;
  }
}

package dev.weir.runtime;

import dev.weir.internal.util.WeirThread;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;

/** A virtual thread for each turn. It inherits nothing from whoever happened to cause the turn. */
final class BlockingDispatcher implements Dispatcher {
  private static final AtomicInteger PLATFORM_THREADS = new AtomicInteger();

  private static final Dispatcher PLATFORM =
      new ExecutorDispatcher(
          Executors.newCachedThreadPool(
              work ->
                  WeirThread.create("weir-blocking-" + PLATFORM_THREADS.incrementAndGet(), work)));

  /** Before Java 21, the pool of platform threads. */
  static final Dispatcher INSTANCE = virtualIfPossible();

  private final ThreadFactory threads;

  private BlockingDispatcher(ThreadFactory threads) {
    this.threads = threads;
  }

  private static Dispatcher virtualIfPossible() {
    try {
      Class<?> type = Class.forName("java.lang.Thread$Builder");
      Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
      type.getMethod("inheritInheritableThreadLocals", boolean.class).invoke(builder, false);
      return new BlockingDispatcher((ThreadFactory) type.getMethod("factory").invoke(builder));
    } catch (ReflectiveOperationException noVirtualThreads) {
      return PLATFORM;
    }
  }

  @Override
  public void dispatch(Runnable turn) {
    Thread thread = threads.newThread(turn);
    thread.setContextClassLoader(BlockingDispatcher.class.getClassLoader());
    thread.start();
  }

  @Override
  public Dispatcher onPlatformThreads() {
    return PLATFORM;
  }
}

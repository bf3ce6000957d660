package dev.weir.runtime;

import dev.weir.internal.util.WeirThread;
import org.jspecify.annotations.Nullable;

/** One of Weir's platform threads. It outlives whoever caused it, so inherits nothing from them. */
class DaemonThread extends Thread implements WeirThread {
  DaemonThread(String name, @Nullable Runnable work) {
    super(null, work, name, 0, false);
    setDaemon(true);
    setContextClassLoader(DaemonThread.class.getClassLoader());
  }
}

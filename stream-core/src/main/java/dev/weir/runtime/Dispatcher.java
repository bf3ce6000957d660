package dev.weir.runtime;

import dev.weir.internal.util.Arguments;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Lends threads to mailboxes, one turn at a time. Any thread may call any method. */
public interface Dispatcher {
  /**
   * The default pool: one daemon thread for each core, two at least. Do not block on it. If all its
   * threads block for some 75 ms while work waits, it logs where, and adds up to 256 more.
   */
  static Dispatcher shared() {
    return WorkerPool.SHARED;
  }

  /**
   * The default for blocking work: a virtual thread for each turn from Java 21 on, and before that
   * daemon threads that are made as needed.
   */
  static Dispatcher blocking() {
    return BlockingDispatcher.INSTANCE;
  }

  /**
   * A pool of its own. Its daemon threads start as needed and end after a minute without work. It
   * grows as the {@link #shared} one does, but only while one of them waits for a stream's result.
   */
  static Dispatcher pool(String name, int threads) {
    Arguments.positive(threads, "threads");
    return new WorkerPool(
        Arguments.notNull(name, "name"),
        threads,
        Growth.Rule.WHEN_AWAITING_A_STREAM,
        WorkerPool.KEEP_ALIVE_NANOS);
  }

  /**
   * Runs turns on {@code executor}. If that throws, the stream whose turn it was fails abruptly.
   */
  static Dispatcher fromExecutor(Executor executor) {
    return new ExecutorDispatcher(Arguments.notNull(executor, "executor"));
  }

  /**
   * This dispatcher or, if it is the default for {@link #blocking} work, its twin without virtual
   * threads. Use it for files and native code: a virtual thread that blocks in those holds one of
   * the few threads that carry all others.
   */
  default Dispatcher onPlatformThreads() {
    return this;
  }

  /**
   * Runs {@code turn} once, unless this call throws. What the caller did before must be visible to
   * it.
   */
  void dispatch(Runnable turn);

  /**
   * Called at the end of a turn that left work undone, to put it behind those that wait.
   *
   * @return true if {@code turn} was dispatched; false if the caller is to keep the thread
   */
  default boolean requeue(Runnable turn) {
    dispatch(turn);
    return true;
  }

  /** The most work, counted in elements, signals or messages, that the next turn may do. */
  default int throughput() {
    return 1 << 16;
  }

  /** Called once by each new mailbox. Null, the default, lets its senders come and go freely. */
  default @Nullable Gate newGate() {
    return null;
  }

  /** Runs the turns of one mailbox in its dispatcher's place, and stands before its senders. */
  interface Gate extends Dispatcher {
    /** Runs {@code entry} once, now or later. It adds a message, or starts the mailbox. */
    void pass(Runnable entry);
  }
}

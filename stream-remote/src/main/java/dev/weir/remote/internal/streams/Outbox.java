package dev.weir.remote.internal.streams;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a sender's elements into batches, and never waits for more of them.
 *
 * <p>The first element of a batch starts a task that sends whatever has gathered when it runs. So a
 * fast stream gets large batches, and a lone element leaves at once. The task is not the stage's
 * own, because upstream may block the stage's thread right after an element.
 */
final class Outbox {
  private final Link link;
  private final Executor executor;
  private final Runnable flushTask = this::flushAsTask;

  // Guarded by this.
  private final Elements.Builder builder;
  private final Queue<Signal> ready = new ArrayDeque<>();
  private long batched;
  private int gathered;
  private int gatheredBytes;
  private boolean taskPending;
  private boolean sending;

  Outbox(Link link, Executor executor) {
    this.link = link;
    this.executor = executor;
    builder = link.newBuilder();
  }

  /** Returns the element's size in bytes. Only the stage may call. */
  int add(Object element) throws Exception {
    int size;
    boolean full;
    boolean startTask;
    synchronized (this) {
      size = builder.add(element);
      gathered++;
      gatheredBytes += size;
      full = gatheredBytes >= Settings.BATCH_BYTES;
      startTask = !full && !taskPending;
      taskPending |= startTask;
    }
    if (full) {
      flush();
    } else if (startTask) {
      executor.execute(flushTask);
    }
    return size;
  }

  /** Sends what has gathered, and then the end. */
  void close(@Nullable Throwable failure) {
    synchronized (this) {
      cutBatch();
      ready.add(new Signal.End(batched, failure));
    }
    flush();
  }

  private void flushAsTask() {
    synchronized (this) {
      taskPending = false;
    }
    flush();
  }

  /**
   * One thread at a time sends, which keeps the order. It holds no lock meanwhile: on some
   * dispatchers a local receiver runs inside the call.
   */
  void flush() {
    synchronized (this) {
      cutBatch();
      if (sending) {
        return;
      }
      sending = true;
    }
    for (Signal signal = nextToSend(); signal != null; signal = nextToSend()) {
      link.send(signal);
    }
  }

  private synchronized @Nullable Signal nextToSend() {
    sending = !ready.isEmpty();
    return ready.poll();
  }

  private void cutBatch() {
    if (gathered > 0) {
      ready.add(new Signal.Batch(batched, builder.build()));
      batched += gathered;
      gathered = 0;
      gatheredBytes = 0;
    }
  }
}

package dev.weir.remote.internal;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/**
 * Carries frames between nodes, and says which nodes there are. Between two nodes that keep each
 * other in view, frames arrive once and in order. Otherwise they may be lost, or come late.
 */
public interface Transport {
  /** Is called on the transport's threads, and never blocks. */
  interface Listener {
    /** The ids of all nodes in view, which may include this one. */
    void onView(List<Long> nodes);

    /** The listener may keep the array. */
    void onFrame(long from, byte[] bytes, int offset, int length);
  }

  /** Drawn at random for this run of this node. */
  long id();

  /** Known by the time of the first view. */
  String address();

  /** Where it looks for other nodes, as the end of a sentence. */
  String whereItLooks();

  void start(Listener listener);

  /** Runs the tasks that send. One that blocks holds up no other. */
  Executor senders();

  /** May block, so only a task of {@link #senders} may call. It keeps the array. */
  void send(long to, byte[] bytes, int length);

  /** Does not wait. */
  CompletableFuture<?> stop();

  /** Waits in the transport's own kind of time. */
  void await(CompletableFuture<?> future);
}

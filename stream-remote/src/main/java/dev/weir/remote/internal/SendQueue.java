package dev.weir.remote.internal;

import dev.weir.remote.Undelivered.Cause;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What waits to be sent on one contact. Records that come while the sender is busy share a frame.
 * Any thread may call, and nothing is called under the lock.
 */
final class SendQueue {
  /** The most bytes that are sent and not yet handled, which bounds the receiver's backlog. */
  static final int WINDOW = 2 << 20;

  /** Just under the transport's fragment size. */
  private static final int FRAME_SIZE = 56_000;

  private record Batch(Encoder frame, List<Letter> letters) {}

  private final Endpoint endpoint;
  private final long to;
  private final int epoch;
  private final Runnable drain = this::drain;

  // Guarded by this.
  private final Deque<Batch> batches = new ArrayDeque<>();
  private @Nullable Encoder hello;
  private @Nullable Encoder credit;
  private int receiverEpoch;
  private int sequence;
  private long waiting;
  private long sent;
  private long handled;
  private boolean draining;
  private boolean closed;

  SendQueue(Endpoint endpoint, long to, int epoch) {
    this.endpoint = endpoint;
    this.to = to;
    this.epoch = epoch;
  }

  /**
   * Returns null, or why the record was not taken. One without a letter is Weir's own, is bounded
   * by its protocol, and is taken even if the queue is full.
   */
  @Nullable Cause offer(Encoder record, @Nullable Letter letter) {
    synchronized (this) {
      if (closed) {
        return Cause.NODE_LEFT;
      }
      if (letter != null
          && waiting > 0
          && waiting + record.size() > endpoint.limits().sendQueueSize()) {
        return Cause.QUEUE_FULL;
      }
      append(record, letter);
      if (draining || !mayTakeBatch()) {
        return null;
      }
      draining = true;
    }
    endpoint.transport.senders().execute(drain);
    return null;
  }

  private void append(Encoder record, @Nullable Letter letter) {
    Batch last = batches.peekLast();
    if (last == null || last.frame.size() + record.size() > FRAME_SIZE) {
      // A frame that follows a full one is likely to fill, too.
      int capacity = Math.max(record.size(), last == null ? 0 : FRAME_SIZE) + 32;
      last =
          new Batch(Envelope.frame(endpoint, Envelope.DATA, epoch, 0, capacity), new ArrayList<>());
      last.frame.writeInt(sequence++);
      waiting += last.frame.size();
      batches.add(last);
    }
    last.frame.writeInt(record.size());
    last.frame.writeRaw(record.array(), 0, record.size());
    waiting += 4 + record.size();
    if (letter != null) {
      last.letters.add(letter);
    }
  }

  /** Takes this record, and refuses all later ones. What waits is still sent. */
  void offerLast(Encoder record) {
    change(
        () -> {
          append(record, null);
          closed = true;
        });
  }

  /** Goes ahead of the records, and replaces one that still waits. */
  void sendHello(Encoder frame) {
    change(() -> hello = frame);
  }

  /** As {@link #sendHello}. */
  void sendCredit(Encoder frame) {
    change(() -> credit = frame);
  }

  /** Lets the records go, now that the other side's epoch is known. */
  void open(int theirs) {
    change(() -> receiverEpoch = theirs);
  }

  void onCredit(long bytesHandled) {
    change(() -> handled = Math.max(handled, Math.min(sent, bytesHandled)));
  }

  private void change(Runnable change) {
    synchronized (this) {
      change.run();
      if (draining) {
        return;
      }
      draining = true;
    }
    endpoint.transport.senders().execute(drain);
  }

  /** Returns the letters that never left. */
  synchronized List<Letter> close() {
    closed = true;
    List<Letter> unsent = new ArrayList<>();
    batches.forEach(batch -> unsent.addAll(batch.letters));
    batches.clear();
    return unsent;
  }

  private boolean mayTakeBatch() {
    return receiverEpoch != 0 && !batches.isEmpty() && sent - handled < WINDOW;
  }

  private void drain() {
    for (Encoder frame = next(); frame != null; frame = next()) {
      endpoint.transport.send(to, frame.array(), frame.size());
    }
  }

  private synchronized @Nullable Encoder next() {
    Encoder frame = null;
    if (hello != null) {
      frame = hello;
      hello = null;
    } else if (credit != null) {
      frame = credit;
      credit = null;
    } else if (mayTakeBatch()) {
      frame = batches.remove().frame;
      frame.setInt(Envelope.RECEIVER_EPOCH_AT, receiverEpoch);
      waiting -= frame.size();
      sent += frame.size();
    }
    draining = frame != null;
    return frame;
  }
}

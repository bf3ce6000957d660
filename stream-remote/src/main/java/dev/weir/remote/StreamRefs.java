package dev.weir.remote;

import dev.weir.remote.internal.streams.SinkHandle;
import dev.weir.remote.internal.streams.SourceHandle;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;

/**
 * Hands one end of a backpressured stream to another node. Each run of these stages makes a ref,
 * which you send in a message, and which its receiver runs once. Elements are encoded by the nodes'
 * codecs, and each may be as large as a message. {@link StreamRefAttributes} has the settings.
 *
 * <p>Elements arrive once and in order. The receiving stream completes only after the sending one
 * has completed and every element has been emitted. Otherwise it fails, after the elements that had
 * arrived. The sending stream is cancelled with the cause that the receiving one stopped for.
 *
 * <table>
 *   <caption>What the other end fails or is cancelled with</caption>
 *   <tr><th>when<th>cause
 *   <tr><td>a stream failed, or its materializer was shut down
 *       <td>the failure itself if it has a codec, or else a {@link RemoteStreamFailure}
 *   <tr><td>its node was lost<td>{@link RemoteStreamRefActorTerminatedException}
 *   <tr><td>nobody ran the ref in time<td>{@link StreamRefSubscriptionTimeoutException}
 *   <tr><td>the ref is run again<td>{@link IllegalStateException}, in that run only
 * </table>
 */
public final class StreamRefs {
  private StreamRefs() {}

  /**
   * A sink whose elements come out of the {@link SourceRef} that it materializes.
   *
   * <p><b>Backpressures</b> until the ref is run, and while the receiver's buffer is full.
   * <b>Cancels</b> with the receiver. <b>Supervision</b> does not apply: an element that cannot be
   * encoded is discarded, and fails the stream. That, a lost node and a timeout are logged.
   */
  public static <T> Sink<T, SourceRef<T>> sourceRef() {
    return SourceHandle.maker();
  }

  /**
   * A source of the elements that go into the {@link SinkRef} that it materializes.
   *
   * <p><b>Emits</b> what has arrived. <b>Completes</b> or fails with the sender, after its
   * elements. <b>Discards</b> what is buffered or still arrives when it is cancelled.
   * <b>Supervision</b> does not apply: an element that cannot be decoded fails the stream.
   */
  public static <T> Source<T, SinkRef<T>> sinkRef() {
    return SinkHandle.maker();
  }
}

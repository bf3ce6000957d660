package dev.weir.internal.operators.io;

import dev.weir.AbruptTerminationException;
import dev.weir.ByteString;
import dev.weir.IOOperationIncompleteException;
import dev.weir.IOResult;
import dev.weir.NonFailureCancellation;
import dev.weir.function.Creator;
import dev.weir.function.Effect;
import dev.weir.graph.Attributes;
import dev.weir.internal.island.Interest;
import dev.weir.internal.island.Island;
import dev.weir.internal.island.StreamFuture;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Suppress;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.Flushable;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The stream that a step reads or writes, from opening to closing. Counts its bytes, and makes the
 * result out of how it ends. Only the step may call, or a rescuer in its place.
 */
abstract class Transfer<S extends Closeable> implements BlockingCalls.Owner {
  final BlockingCalls calls;
  final Island island;
  long count;

  /** Null once complete: a thread that is left behind must not keep a dropped one in reach. */
  @Nullable StreamFuture<IOResult> result = new StreamFuture<>();

  private @Nullable S stream;
  private @Nullable Throwable rescuersCloseFailure;
  private boolean stopping;

  private Transfer(Island island, Duration patience) {
    this.island = island;
    calls = new BlockingCalls(island.run, island.engine.scheduler(), patience, this);
    island.endListener = calls;
  }

  /** Reads an input stream. */
  static final class In extends Transfer<InputStream> {
    /** Nobody wants what the read would give. */
    private static final Duration PATIENCE = Duration.ofMillis(100);

    private final ChunkBuffer buffer;
    private final Attributes attributes;

    In(Island island, Attributes attributes, int chunkSize) {
      super(island, PATIENCE);
      this.attributes = attributes;
      this.buffer = new ChunkBuffer(chunkSize);
    }

    @Override
    InputStream interruptible(InputStream opened) {
      return opened.getClass() == FileInputStream.class
          ? Channels.newInputStream(((FileInputStream) opened).getChannel())
          : opened;
    }

    /** Null at the end. May be empty. */
    @Nullable ByteString read() throws Exception {
      InputStream source = stream();
      byte[] array = buffer.array();
      int read = calls.<Integer>make(() -> source.read(array, 0, array.length), this::discard);
      if (read < 0) {
        return null;
      }
      count += read;
      return buffer.take(read);
    }

    private void discard(int read) {
      if (read > 0) {
        attributes.discard(buffer.take(read));
      }
    }

    @Override
    @Nullable Throwable asFailure(@Nullable Throwable cause) {
      return cause instanceof NonFailureCancellation ? null : cause;
    }
  }

  /** Writes an output stream. */
  static final class Out extends Transfer<OutputStream> {
    /** What came before a failure is still written, if the output takes it at all. */
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private final boolean resultKept;

    Out(Island island, boolean resultKept) {
      super(island, PATIENCE);
      this.resultKept = resultKept;
    }

    @Override
    OutputStream interruptible(OutputStream opened) {
      return opened.getClass() == FileOutputStream.class
          ? Channels.newOutputStream(((FileOutputStream) opened).getChannel())
          : opened;
    }

    void write(ByteString bytes, boolean flush) throws Exception {
      OutputStream target = stream();
      byte[] copy = bytes.toArray(); // Some streams change the array that they are given.
      run(() -> target.write(copy));
      if (flush) {
        run(target::flush);
      }
      count += copy.length;
    }

    @Override
    void onStopBrokenOff(Throwable cause) {
      Interest interest = interest();
      if (resultKept && interest != null) {
        island.run.failures.shown(cause, interest, !island.engine.isSimulated());
      }
      island.run.failures.unseen("A stream failed, and closing its output blocked", cause);
    }
  }

  /**
   * Neither an interrupt nor closing ends a call of a plain file stream; its channel's, both do.
   */
  abstract S interruptible(S opened);

  /** What a step's stopping for {@code cause} means for its result. */
  @Nullable Throwable asFailure(@Nullable Throwable cause) {
    return cause;
  }

  /** The step may never get to report {@code cause}. */
  void onStopBrokenOff(Throwable cause) {}

  final void open(Creator<? extends S> open, String what) throws Exception {
    stream = interruptible(Arguments.notNull(calls.<S>make(open, Closeable::close), what));
  }

  final S stream() {
    return Objects.requireNonNull(stream);
  }

  final void run(Effect blocking) throws Exception {
    calls.make(
        () -> {
          blocking.apply();
          return true;
        },
        done -> {});
  }

  /** Flushes and closes the stream. Returns {@code failure}, or else the first new one. */
  final @Nullable Throwable close(@Nullable Throwable failure) {
    Throwable first = firstOf(failure, rescuersCloseFailure);
    if (stream instanceof Flushable output) {
      first = attempt(output::flush, first);
    }
    Closeable closing = surrenderStream();
    return closing == null ? first : attempt(closing::close, first);
  }

  private @Nullable Throwable attempt(Effect action, @Nullable Throwable failure) {
    try {
      run(action);
    } catch (BlockingCalls.BrokenOff resultIsComplete) {
      return failure;
    } catch (Throwable thrown) {
      return firstOf(failure, thrown);
    }
    return failure;
  }

  private static @Nullable Throwable firstOf(@Nullable Throwable one, @Nullable Throwable other) {
    return one == null ? other : other == null ? one : Suppress.onto(one, other);
  }

  /** As {@link #close}, for a step that is stopping for {@code cause}. */
  final @Nullable Throwable closeOnStop(@Nullable Throwable cause) {
    stopping = true;
    return close(asFailure(cause));
  }

  /** Null if the result can no longer show a failure. */
  final @Nullable Interest interest() {
    return result == null || result.isDone() ? null : result.interest();
  }

  final void end(@Nullable Throwable failure) {
    if (result == null) {
      return;
    }
    if (failure == null) {
      result.settle(new IOResult(count), null);
    } else if (failure instanceof AbruptTerminationException) {
      result.settle(null, failure);
    } else {
      result.settle(null, new IOOperationIncompleteException(count, failure));
    }
    result = null;
    island.endListener = null;
  }

  @Override
  public final @Nullable Closeable surrenderStream() {
    Closeable surrendered = stream;
    stream = null;
    return surrendered;
  }

  @Override
  public final void stop(Throwable cause, @Nullable Throwable closeFailure) {
    if (stopping) {
      // The blocked thread is amid stopping the steps, which must not happen twice.
      onStopBrokenOff(cause);
      end(firstOf(asFailure(cause), closeFailure));
    } else {
      rescuersCloseFailure = closeFailure;
      island.abort(cause);
    }
    island.finish();
  }
}

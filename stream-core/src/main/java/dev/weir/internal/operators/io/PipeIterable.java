package dev.weir.internal.operators.io;

import dev.weir.CloseableIterable;
import dev.weir.NonFailureCancellation;
import dev.weir.internal.materialize.Awaiting;
import dev.weir.internal.materialize.Simulator;
import dev.weir.internal.util.WeirThread;
import dev.weir.runtime.Scheduler;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a stream into a {@link Pipe} for each iterator. Any thread may call. */
public final class PipeIterable<T> implements CloseableIterable<T> {
  private final Supplier<Pipe<T>> run;
  private final Scheduler scheduler;

  // Written under this object's lock.
  private final Set<Reader> open = new LinkedHashSet<>();
  private volatile boolean closed;

  public PipeIterable(Supplier<Pipe<T>> run, Scheduler scheduler) {
    this.run = run;
    this.scheduler = scheduler;
  }

  @Override
  public Iterator<T> iterator() {
    if (closed) {
      throw new IllegalStateException("This iterable has been closed");
    }
    Reader reader = new Reader(run.get());
    synchronized (this) {
      open.add(reader);
    }
    if (closed) {
      reader.cancel();
    }
    return reader;
  }

  @Override
  public void close() {
    List<Reader> readers;
    synchronized (this) {
      closed = true;
      readers = List.copyOf(open);
    }
    readers.forEach(Reader::cancel);
  }

  private final class Reader implements Iterator<T> {
    private final Pipe<T> pipe;

    /** What {@code hasNext} has taken, and on which thread. Others only compare the thread. */
    private @Nullable T peeked;

    private @Nullable Thread peeker;
    private boolean finished;

    Reader(Pipe<T> pipe) {
      this.pipe = pipe;
    }

    @Override
    public boolean hasNext() {
      if (peeked == null && !finished) {
        peeker = Thread.currentThread();
        peeked = take();
        if (peeked == null) {
          finished = true;
          cancel();
        }
      }
      return peeked != null;
    }

    @Override
    public T next() {
      T element = hasNext() ? peeked : null;
      if (element == null) {
        throw new NoSuchElementException("The stream has ended");
      }
      peeked = null;
      return element;
    }

    private @Nullable T take() {
      if (scheduler instanceof Simulator simulator) {
        simulator.runUntilDone(pipe::isReadable);
      }
      WeirThread.noteWaitForStream(true);
      try {
        return pipe.take(ChronoUnit.FOREVER.getDuration());
      } catch (IOException failure) {
        return afterFailed(failure);
      } finally {
        WeirThread.noteWaitForStream(false);
      }
    }

    private @Nullable T afterFailed(IOException failure) {
      Throwable ofStream = failure.getCause();
      if (ofStream == null && closed) {
        return null;
      }
      finished = true;
      cancel();
      if (ofStream != null) {
        throw Awaiting.forCaller(ofStream);
      }
      throw failure instanceof InterruptedIOException
          ? new CompletionException(new InterruptedException(failure.getMessage()))
          : new IllegalStateException(failure.getMessage(), failure);
    }

    /** An element that another thread has been promised stays for that thread to take. */
    void cancel() {
      synchronized (PipeIterable.this) {
        open.remove(this);
      }
      if (peeker == Thread.currentThread() && peeked != null) {
        pipe.discard(peeked);
        peeked = null;
      }
      pipe.closeReader(NonFailureCancellation.NO_MORE_ELEMENTS_NEEDED);
      pipe.wakeStep();
    }
  }
}

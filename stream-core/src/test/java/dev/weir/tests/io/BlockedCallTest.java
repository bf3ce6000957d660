package dev.weir.tests.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.AbruptTerminationException;
import dev.weir.ByteString;
import dev.weir.IOResult;
import dev.weir.graph.Attributes;
import dev.weir.io.FileIO;
import dev.weir.io.StreamConverters;
import dev.weir.runtime.Dispatcher;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.CapturedLog;
import dev.weir.tests.support.Mode;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Real threads block here, so the cases of each test wait side by side. */
class BlockedCallTest {
  private static final ByteString CHUNK = ByteString.fromString("a");

  private enum Call {
    OPEN,
    TRANSFER,
    FLUSH,
    CLOSE
  }

  private enum EndedBy {
    INTERRUPT,
    CLOSING,
    NOTHING
  }

  private enum Ending {
    CANCEL,
    FAILURE,
    SHUTDOWN
  }

  @RegisterExtension final CapturedLog log = new CapturedLog();
  @TempDir Path directory;

  private final RuntimeException boom = new IllegalStateException("boom");

  @Test
  void everyBlockedCallEndsWithItsStream() throws Exception {
    List<Runnable> cases = new ArrayList<>();
    for (Mode mode : Mode.values()) {
      for (Call call : Call.values()) {
        for (EndedBy endedBy : EndedBy.values()) {
          for (Ending ending : Ending.values()) {
            if (call != Call.FLUSH) {
              cases.add(() -> checkSource(new Run(mode, ending), new Device(call, endedBy)));
            }
            if (ending != Ending.CANCEL) {
              cases.add(() -> checkSink(new Run(mode, ending), new Device(call, endedBy)));
            }
          }
        }
      }
    }
    sideBySide(cases);
    assertThat(log.messages()).isEmpty();
  }

  private void checkSource(Run run, Device device) {
    run.read(StreamConverters.fromInputStream(device::input));
    run.end(device::isBlocked);
    device.letGo();
    run.awaitThreads();
    assertThat(device.closed).as("%s, %s", run, device).hasValue(1);
    // A read that returns after all has taken a byte, which nobody gets.
    boolean tookAByte = device.blockedCall == Call.TRANSFER && device.endedBy == EndedBy.NOTHING;
    assertThat(run.discarded).as("%s, %s", run, device).hasSize(tookAByte ? 1 : 0);
  }

  private void checkSink(Run run, Device device) {
    boolean blocksAtTheEnd = device.blockedCall.compareTo(Call.FLUSH) >= 0;
    run.write(CHUNK, 3, StreamConverters.fromOutputStream(device::output));
    run.end(
        () ->
            run.offered.get() == 3
                && (blocksAtTheEnd ? device.written.get() == 3 : device.isBlocked()));
    assertThat(run.discarded).as("%s, %s", run, device).hasSize(blocksAtTheEnd ? 0 : 3);
    device.letGo();
    run.awaitThreads();
    assertThat(device.closed).as("%s, %s", run, device).hasValue(1);
    assertThat(run.discarded).as("%s, %s", run, device).hasSize(blocksAtTheEnd ? 0 : 3);
  }

  @Test
  void aShutdownEndsTheFlushOfAStreamThatHasCompleted() {
    Run run = new Run(Mode.FUSED, Ending.SHUTDOWN);
    Device device = new Device(Call.FLUSH, EndedBy.CLOSING);
    run.result =
        Source.single(CHUNK)
            .runWith(StreamConverters.fromOutputStream(device::output), run.materializer);
    run.end(device::isBlocked);
    run.awaitThreads();
  }

  @Test
  void aFailureIsLoggedThoughTheFlushAfterItNeverReturns() {
    Run run = new Run(Mode.FUSED, Ending.FAILURE);
    Device device = new Device(Call.FLUSH, EndedBy.NOTHING);
    Source.<ByteString>failed(boom)
        .to(StreamConverters.fromOutputStream(device::output))
        .run(run.materializer);
    until(() -> !log.failures().isEmpty());
    device.letGo();
    run.awaitThreads();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no mkfifo")
  void aNamedPipeHoldsNoThreadOnceItsStreamHasEnded() throws Exception {
    ByteString tooMuch = ByteString.fromArray(new byte[2 << 20]);
    List<Runnable> cases = new ArrayList<>();
    List<RandomAccessFile> otherEnds = new ArrayList<>();
    for (Ending ending : Ending.values()) {
      for (String way : List.of("unopened", "path", "stream")) {
        for (boolean reads : ending == Ending.CANCEL ? List.of(true) : List.of(true, false)) {
          Path pipe = pipe(ending + way + reads);
          if (!way.equals("unopened")) {
            otherEnds.add(new RandomAccessFile(pipe.toFile(), "rw"));
          }
          Run run = new Run(Mode.FUSED, ending);
          if (reads) {
            run.read(
                way.equals("stream")
                    ? StreamConverters.fromInputStream(() -> new FileInputStream(pipe.toFile()))
                    : FileIO.fromPath(pipe));
          } else {
            run.write(
                tooMuch,
                1,
                way.equals("stream")
                    ? StreamConverters.fromOutputStream(() -> new FileOutputStream(pipe.toFile()))
                    : FileIO.toPath(pipe));
          }
          String call = way.equals("unopened") ? "open0" : reads ? "read0" : "write0";
          cases.add(
              () -> {
                run.end(() -> run.isIn(call));
                run.awaitThreads();
              });
        }
      }
    }
    try {
      sideBySide(cases);
    } finally {
      for (RandomAccessFile end : otherEnds) {
        end.close();
      }
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no mkfifo")
  void givingUpOnANamedPipeDoesNotEndAnotherStreamThatWaitsForIt() throws Exception {
    Path pipe = pipe("shared");
    Run leaving = new Run(Mode.FUSED, Ending.CANCEL);
    Run staying = new Run(Mode.FUSED, Ending.CANCEL);
    leaving.read(FileIO.fromPath(pipe));
    var read = FileIO.fromPath(pipe).runWith(Sink.<ByteString>seq(), staying.materializer);
    leaving.end(() -> leaving.isIn("open0") && staying.isIn("open0"));
    assertThat(staying.isIn("open0")).isTrue();
    Files.writeString(pipe, "a");
    assertThat(read.toCompletableFuture().join()).containsExactly(CHUNK);
    leaving.awaitThreads();
    staying.awaitThreads();
  }

  private Path pipe(String name) throws Exception {
    Path pipe = directory.resolve(name);
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    return pipe;
  }

  private static void sideBySide(List<Runnable> cases) throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      for (Future<?> each : cases.stream().map(threads::submit).toList()) {
        each.get();
      }
    } finally {
      threads.shutdownNow();
    }
  }

  private static void until(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      try {
        Thread.sleep(20);
      } catch (InterruptedException interrupted) {
        throw new AssertionError(interrupted);
      }
    }
  }

  /** One stream, whose blocking dispatcher has a single thread. */
  private final class Run {
    final List<Object> discarded = new CopyOnWriteArrayList<>();
    final AtomicInteger offered = new AtomicInteger();
    final Materializer materializer;
    CompletionStage<IOResult> result;

    private final Mode mode;
    private final Ending ending;
    private final CompletableFuture<ByteString> failure = new CompletableFuture<>();
    private final ExecutorService blocking;
    private volatile Thread thread;
    private Runnable endEarly;

    Run(Mode mode, Ending ending) {
      this.mode = mode;
      this.ending = ending;
      blocking = Executors.newSingleThreadExecutor(this::newThread);
      materializer =
          mode.configure(Materializer.builder())
              .blockingDispatcher(Dispatcher.fromExecutor(blocking))
              .attributes(Attributes.onDiscard(Object.class, discarded::add))
              .build();
      mode.observe(materializer);
    }

    private Thread newThread(Runnable work) {
      Thread made = new Thread(work);
      made.setDaemon(true);
      thread = made;
      return made;
    }

    void read(Source<ByteString, CompletionStage<IOResult>> source) {
      var both =
          source
              .concat(Source.never())
              .viaMat(KillSwitches.single(), Keep.both())
              .onErrorComplete()
              .to(Sink.ignore())
              .run(materializer);
      result = both.first();
      endEarly =
          ending == Ending.CANCEL ? both.second()::shutdown : () -> both.second().abort(boom);
    }

    void write(ByteString chunk, int times, Sink<ByteString, CompletionStage<IOResult>> sink) {
      result =
          Source.repeat(chunk)
              .take(times)
              .concatLazy(Source.completionStage(failure))
              .filter(each -> offered.incrementAndGet() > 0)
              .runWith(sink, materializer);
      endEarly = () -> failure.completeExceptionally(boom);
    }

    boolean isIn(String nativeMethod) {
      return thread != null
          && Arrays.stream(thread.getStackTrace())
              .limit(1)
              .anyMatch(frame -> frame.getMethodName().equals(nativeMethod));
    }

    /** Ends the stream when it is {@code ready}, and expects its result and its termination. */
    void end(BooleanSupplier ready) {
      until(ready);
      if (ending == Ending.SHUTDOWN) {
        materializer.shutdown();
      } else {
        endEarly.run();
      }
      Throwable thrown = result.handle((value, cause) -> cause).toCompletableFuture().join();
      switch (ending) {
        case CANCEL -> assertThat(thrown).as("%s", this).isNull();
        case FAILURE -> assertThat(thrown).as("%s", this).cause().isSameAs(boom);
        case SHUTDOWN ->
            assertThat(thrown).as("%s", this).isInstanceOf(AbruptTerminationException.class);
      }
      materializer.shutdown();
      materializer.whenTerminated().toCompletableFuture().join();
    }

    void awaitThreads() {
      materializer.shutdown();
      materializer.whenTerminated().toCompletableFuture().join();
      CompletableFuture.runAsync(() -> {}, blocking).orTimeout(2, TimeUnit.MINUTES).join();
      blocking.shutdown();
    }

    @Override
    public String toString() {
      return mode + ", " + ending;
    }
  }

  /** Streams of which one call blocks. An input that does not block in its read is empty. */
  private static final class Device {
    final Call blockedCall;
    final EndedBy endedBy;
    final AtomicInteger closed = new AtomicInteger();
    final AtomicInteger written = new AtomicInteger();

    private final CountDownLatch released = new CountDownLatch(1);
    private volatile boolean blocked;

    Device(Call blockedCall, EndedBy endedBy) {
      this.blockedCall = blockedCall;
      this.endedBy = endedBy;
    }

    boolean isBlocked() {
      return blocked;
    }

    void letGo() {
      released.countDown();
    }

    /** Throws if the wait was ended from outside, unless there is a stream to hand out. */
    private void pass(Call call) throws IOException {
      if (call != blockedCall) {
        return;
      }
      blocked = true;
      while (released.getCount() > 0) {
        try {
          released.await();
        } catch (InterruptedException interrupted) {
          if (endedBy == EndedBy.INTERRUPT) {
            letGo();
          }
        }
      }
      if (endedBy != EndedBy.NOTHING && call != Call.OPEN) {
        throw new InterruptedIOException();
      }
    }

    private void close() throws IOException {
      closed.incrementAndGet();
      if (endedBy == EndedBy.CLOSING && blocked) {
        letGo();
      }
      pass(Call.CLOSE);
    }

    InputStream input() throws IOException {
      pass(Call.OPEN);
      return new InputStream() {
        @Override
        public int read() {
          throw new UnsupportedOperationException();
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
          pass(Call.TRANSFER);
          return blockedCall == Call.TRANSFER ? 1 : -1;
        }

        @Override
        public void close() throws IOException {
          Device.this.close();
        }
      };
    }

    OutputStream output() throws IOException {
      pass(Call.OPEN);
      return new OutputStream() {
        @Override
        public void write(int value) throws IOException {
          pass(Call.TRANSFER);
          written.incrementAndGet();
        }

        @Override
        public void flush() throws IOException {
          pass(Call.FLUSH);
        }

        @Override
        public void close() throws IOException {
          Device.this.close();
        }
      };
    }

    @Override
    public String toString() {
      return blockedCall + " ended by " + endedBy;
    }
  }
}

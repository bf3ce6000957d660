package dev.weir.io;

import dev.weir.ByteString;
import dev.weir.IOResult;
import dev.weir.NotUsed;
import dev.weir.function.Creator;
import dev.weir.graph.Attributes;
import dev.weir.internal.operators.io.FromPipe;
import dev.weir.internal.operators.io.IntoPipe;
import dev.weir.internal.operators.io.Pipe;
import dev.weir.internal.operators.io.PipeInputStream;
import dev.weir.internal.operators.io.PipeOutputStream;
import dev.weir.internal.operators.io.PipeSpliterator;
import dev.weir.internal.step.SinkStep;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.CompletionStage;
import java.util.stream.BaseStream;
import java.util.stream.Collector;
import java.util.stream.Stream;

/** Bridges to {@code java.io} and {@code java.util.stream}. */
public final class StreamConverters {
  private static final int DEFAULT_CHUNK_SIZE = 8192;
  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(5);

  private StreamConverters() {}

  /** As {@link #fromInputStream(Creator, int)}, in chunks of up to 8 KiB. */
  public static Source<ByteString, CompletionStage<IOResult>> fromInputStream(
      Creator<? extends InputStream> create) {
    return fromInputStream(create, DEFAULT_CHUNK_SIZE);
  }

  /**
   * As {@link FileIO#fromPath(java.nio.file.Path, int, long)}, from an input stream that each run
   * creates and closes. <b>Emits</b> what each read gives. A read that outlasts the stream is
   * broken off as {@link FileIO} describes, so {@code close} may be called from another thread. One
   * that ignores both, as that of {@code System.in} does, keeps its thread until it returns, and
   * what it then gives is discarded.
   */
  public static Source<ByteString, CompletionStage<IOResult>> fromInputStream(
      Creator<? extends InputStream> create, int chunkSize) {
    return Blocking.source("fromInputStream", Arguments.notNull(create, "create"), chunkSize);
  }

  /** As {@link #fromOutputStream(Creator, boolean)}, flushing only at the end. */
  public static Sink<ByteString, CompletionStage<IOResult>> fromOutputStream(
      Creator<? extends OutputStream> create) {
    return fromOutputStream(create, false);
  }

  /**
   * As {@link FileIO#toPath(java.nio.file.Path, java.util.Set, long)}, to an output stream that
   * each run creates, flushes and closes. A call that outlasts the stream is broken off as in
   * {@link #fromInputStream(Creator, int)}.
   *
   * @param autoFlush whether to flush after each chunk too
   */
  public static Sink<ByteString, CompletionStage<IOResult>> fromOutputStream(
      Creator<? extends OutputStream> create, boolean autoFlush) {
    return Blocking.sink("fromOutputStream", Arguments.notNull(create, "create"), autoFlush);
  }

  /** As {@link #asInputStream(Duration)}, with a timeout of 5 seconds. */
  public static Sink<ByteString, InputStream> asInputStream() {
    return asInputStream(DEFAULT_TIMEOUT);
  }

  /**
   * Materializes an input stream, for a thread outside any stream to read. A read throws an {@link
   * IOException} if it waits longer than {@code readTimeout}, and may then be tried again. It also
   * throws one, after the earlier bytes, whose cause is the failure of the stream. A read inside
   * {@code mapMaterializedValue} throws one at once, since the stream starts only after that.
   *
   * <p>{@code available()} counts the bytes that have arrived. Some versions of {@code
   * GZIPInputStream} take 0 after a member for the end, so prefer {@link
   * Compression#gzipDecompress}.
   *
   * <p><b>Backpressures</b> when 16 chunks wait. Closing the input stream <b>cancels</b> upstream
   * and <b>discards</b> what was not read.
   */
  public static Sink<ByteString, InputStream> asInputStream(Duration readTimeout) {
    Arguments.positive(readTimeout, "readTimeout");
    return StreamConverters.<ByteString>intoPipe("asInputStream")
        .mapMaterializedValue(pipe -> new PipeInputStream(pipe, readTimeout));
  }

  /** As {@link #asOutputStream(Duration)}, with a timeout of 5 seconds. */
  public static Source<ByteString, OutputStream> asOutputStream() {
    return asOutputStream(DEFAULT_TIMEOUT);
  }

  /**
   * Materializes an output stream, for threads outside any stream to write to. A write blocks while
   * 16 chunks wait. It throws an {@link IOException}, and writes nothing, if that lasts longer than
   * {@code writeTimeout} or the stream has been cancelled. Inside {@code mapMaterializedValue} it
   * throws in place of blocking, since the stream starts only after that. Flushing does nothing.
   *
   * <p><b>Emits</b> a chunk for each write. <b>Completes</b> after the last, once the output stream
   * is closed. <b>Discards</b> the chunks that wait when it is cancelled.
   */
  public static Source<ByteString, OutputStream> asOutputStream(Duration writeTimeout) {
    Arguments.positive(writeTimeout, "writeTimeout");
    return Source.fromGraph(
            StepGraph.<ByteString, Pipe<ByteString>, FromPipe<ByteString>>source(
                "asOutputStream", FromPipe::new))
        .mapMaterializedValue(pipe -> new PipeOutputStream(pipe, writeTimeout));
  }

  /**
   * Materializes a Java stream, which blocks its reader until an element comes. After the earlier
   * elements it throws the failure of the stream; a checked one, inside an {@link
   * java.io.UncheckedIOException}.
   *
   * <p><b>Backpressures</b> when 16 elements wait. Closing the Java stream <b>cancels</b> upstream
   * and <b>discards</b> them, so close it unless you read it to its end.
   */
  public static <T> Sink<T, Stream<T>> asJavaStream() {
    return StreamConverters.<T>intoPipe("asJavaStream")
        .mapMaterializedValue(PipeSpliterator::streamOf);
  }

  private static <T> Sink<T, Pipe<T>> intoPipe(String operator) {
    return Sink.fromGraph(StepGraph.<T, Pipe<T>, SinkStep<T>>sink(operator, IntoPipe::new));
  }

  /** As {@link Source#fromJavaStream}, on the blocking dispatcher. */
  public static <T> Source<T, NotUsed> fromJavaStream(
      Creator<? extends BaseStream<? extends T, ?>> create) {
    return Source.fromGraph(
        Blocking.isolated(Source.<T>fromJavaStream(create), Attributes.InputBuffer.DEFAULT.max()));
  }

  /** As {@link Sink#collect}, with a collector that each run creates. */
  public static <T, R> Sink<T, CompletionStage<R>> javaCollector(
      Creator<? extends Collector<? super T, ?, R>> create) {
    return Collecting.<T, R>sequential(Arguments.notNull(create, "create"));
  }

  /**
   * As {@link #javaCollector}, but deals the elements in turn to {@code parallelism} collectors,
   * each behind an async boundary, and combines their results in no certain order.
   * <b>Supervision</b> applies to the accumulator; a restart forgets what one collector had.
   */
  public static <T, R> Sink<T, CompletionStage<R>> javaCollectorParallelUnordered(
      int parallelism, Creator<? extends Collector<? super T, ?, R>> create) {
    Arguments.positive(parallelism, "parallelism");
    return Collecting.<T, R>parallel(parallelism, Arguments.notNull(create, "create"));
  }
}

package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.internal.operators.killswitch.Draining;
import dev.weir.internal.operators.killswitch.StopPoint;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import java.time.Duration;

/**
 * Stops streams without losing their work: it stops their sources, lets what is in flight finish
 * within a time, and waits for that. Put its {@link #flow} right after each source, or after the
 * operator that cuts a source's bytes into whole records. Any number of streams may share one, on
 * any materializers, and any thread may call. It does not keep a finished stream in memory.
 */
public final class GracefulStop {
  private final Draining draining = new Draining();

  private GracefulStop() {}

  /** One that waits for a call of {@link #stop}. */
  public static GracefulStop create() {
    return new GracefulStop();
  }

  /**
   * One that also {@linkplain #stop stops} when the JVM is about to exit, as after SIGTERM or
   * Ctrl-C, and holds the exit up meanwhile. Each call adds a shutdown hook for good, so make one
   * for the whole program.
   *
   * @throws IllegalStateException if the JVM is exiting already
   */
  public static GracefulStop onJvmExit(Duration timeout) {
    Arguments.notNegative(timeout, "timeout");
    GracefulStop stop = new GracefulStop();
    stop.draining.stopOnExit(timeout);
    return stop;
  }

  /**
   * The place where a stream is stopped.
   *
   * <p><b>Emits</b> each element. <b>Backpressures</b> with downstream. <b>Completes</b> and
   * <b>cancels</b> with its neighbours, or when the stop begins; elements that wait before it are
   * then <b>discarded</b>. But a {@code Source.queue}, {@code create} or {@code emitting} right
   * before it only refuses new elements, and those that it has accepted go through.
   */
  public <T> Flow<T, T, NotUsed> flow() {
    return Flow.fromGraph(
        StepGraph.waitingFlow("GracefulStop", null, () -> new StopPoint<T>(draining)));
  }

  /**
   * Completes each {@link #flow}, also in streams that start later, and waits until every stage of
   * those streams has stopped and their blocking calls have returned. An interrupt does not end the
   * wait. In a simulation this drives the simulation.
   *
   * <p>A stream that is still running after {@code timeout} is aborted, as by {@link
   * dev.weir.stage.Materializer#shutdown}: its elements are discarded and its futures fail. That is
   * waited for one more second at most.
   *
   * @return whether every stream ended in time, with or without a failure of its own
   * @throws IllegalStateException if it is called from inside one of those streams
   */
  public boolean stop(Duration timeout) {
    Arguments.notNegative(timeout, "timeout");
    return draining.stop(timeout);
  }
}

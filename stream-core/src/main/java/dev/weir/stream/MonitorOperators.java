package dev.weir.stream;

import dev.weir.Loggers;
import dev.weir.function.Function;
import dev.weir.function.Procedure;
import dev.weir.function.Procedure2;
import dev.weir.internal.operators.monitor.DoOnCancel;
import dev.weir.internal.operators.monitor.DoOnFirst;
import dev.weir.internal.operators.monitor.LogSignals;
import dev.weir.internal.operators.monitor.Peek;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;

/** Operators that observe a stream without changing it. */
interface MonitorOperators<Out, Mat> extends Extensible<Out, Mat> {

  /**
   * Shows each element to {@code action}, before it is passed on. What the action throws fails the
   * stream, which that of {@code wireTap} does not.
   *
   * <p><b>Emits</b> each element. <b>Backpressures</b>, <b>completes</b> and <b>cancels</b> with
   * its neighbours. <b>Supervision</b> applies to the action; the element is discarded.
   */
  default Operators<Out, Mat> peek(Procedure<? super Out> action) {
    Arguments.notNull(action, "action");
    return via(StepGraph.flow("peek", action, () -> new Peek<Out>(action)));
  }

  /**
   * Shows the first element to {@code action}, before it is passed on.
   *
   * <p><b>Emits</b> each element. <b>Backpressures</b>, <b>completes</b> and <b>cancels</b> with
   * its neighbours. <b>Supervision</b> applies to the action; the element is discarded, and the
   * next one counts as the first.
   */
  default Operators<Out, Mat> doOnFirst(Procedure<? super Out> action) {
    Arguments.notNull(action, "action");
    return via(StepGraph.flow("doOnFirst", action, () -> new DoOnFirst<Out>(action)));
  }

  /**
   * Calls {@code action} if the stream is cancelled or shut down before upstream has ended. It gets
   * the cause, and whether that is a {@link dev.weir.NonFailureCancellation}.
   *
   * <p><b>Emits</b> each element. <b>Backpressures</b>, <b>completes</b> and <b>cancels</b> with
   * its neighbours. <b>Supervision</b> cannot apply, since the stream has ended: what the action
   * throws is logged.
   */
  default Operators<Out, Mat> doOnCancel(Procedure2<? super Throwable, Boolean> action) {
    Arguments.notNull(action, "action");
    return via(StepGraph.flow("doOnCancel", action, () -> new DoOnCancel<Out>(action)));
  }

  /** As {@link #log(String, Function)}, with whole elements. */
  default Operators<Out, Mat> log(String name) {
    return log(name, element -> element);
  }

  /** As {@link #log(String, Function, System.Logger)}, to the logger {@code dev.weir.log}. */
  default Operators<Out, Mat> log(String name, Function<? super Out, ?> extract) {
    return log(name, extract, Loggers.named("dev.weir.log"));
  }

  /** As {@link #log(String, Function, System.Logger)}, with whole elements. */
  default Operators<Out, Mat> log(String name, System.Logger logger) {
    return log(name, element -> element, logger);
  }

  /**
   * Logs what {@code extract} makes of each element, and how the stream ends, at the {@link
   * dev.weir.graph.LogLevels} in the attributes. {@code extract} is called only if its line is
   * written.
   *
   * <p><b>Emits</b> each element. <b>Backpressures</b>, <b>completes</b> and <b>cancels</b> with
   * its neighbours. <b>Supervision</b> applies to {@code extract}; the element is discarded.
   */
  default Operators<Out, Mat> log(
      String name, Function<? super Out, ?> extract, System.Logger logger) {
    Arguments.notNull(name, "name");
    Arguments.notNull(extract, "extract");
    Arguments.notNull(logger, "logger");
    return via(StepGraph.flow("log", () -> new LogSignals<Out>(name, extract, logger)));
  }
}

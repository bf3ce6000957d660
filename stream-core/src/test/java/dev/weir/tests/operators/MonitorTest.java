package dev.weir.tests.operators;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.AbruptTerminationException;
import dev.weir.Done;
import dev.weir.FlowMonitor;
import dev.weir.FlowMonitorState;
import dev.weir.NonFailureCancellation;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSource;
import dev.weir.tests.support.StreamTest;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

class MonitorTest extends StreamTest {
  private static final Attributes AT_INFO =
      Attributes.createLogLevels(Level.INFO, Level.INFO, Level.INFO);

  private final List<Object> seen = new ArrayList<>();

  private CompletionStage<Done> watched(Source<Integer, ?> source, Sink<Integer, ?> sink) {
    return source.watchTermination((ignored, end) -> end).to(sink).run(materializer);
  }

  @Test
  void watchTerminationTellsFailuresFromOtherEndings() {
    assertThat(await(watched(Source.single(1), Sink.ignore()))).isEqualTo(Done.getInstance());
    assertThat(await(watched(Source.repeat(1), Sink.head()))).isEqualTo(Done.getInstance());
    assertThat(failureOf(watched(Source.failed(boom), Sink.ignore()))).isSameAs(boom);
    assertThat(failureOf(watched(Source.repeat(1), Sink.foreach(n -> failOn(1, n)))))
        .isSameAs(boom);
    var endless = watched(Source.never(), Sink.ignore());
    shutDown();
    assertThat(failureOf(endless)).isInstanceOf(AbruptTerminationException.class);
  }

  @Test
  void monitorShowsTheLatestElementAndThenTheEnding() {
    var both = TestSource.<Integer>create().monitor().to(Sink.ignore()).run(materializer);
    FlowMonitor<Integer> monitor = both.second();
    assertThat(monitor.state()).isEqualTo(new FlowMonitorState.Initialized<>());
    both.first().sendNext(1).sendNext(2);
    simulation.runUntilIdle();
    assertThat(monitor.state()).isEqualTo(new FlowMonitorState.Received<>(2));
    both.first().sendError(boom);
    var cancelled = Source.repeat(1).monitorMat(Keep.right()).to(Sink.head()).run(materializer);
    simulation.runUntilIdle();
    assertThat(monitor.state()).isEqualTo(new FlowMonitorState.Failed<>(boom));
    assertThat(cancelled.state()).isEqualTo(new FlowMonitorState.Finished<>());
  }

  @Test
  void doOnFirstSeesTheFirstElementThatPasses() {
    var source = Source.range(1, 3).doOnFirst(n -> seen.add(failOn(1, n)));
    assertThat(run(source.withAttributes(RESUME))).containsExactly(2, 3);
    assertThat(seen).containsExactly(2);
    assertThat(failureOf(source)).isSameAs(boom);
  }

  @Test
  void doOnCancelHearsOnlyOfCancellations() {
    var flow =
        Flow.of(Integer.class).doOnCancel((cause, normal) -> seen.add(Pair.create(cause, normal)));
    run(Source.single(1).via(flow));
    failureOf(Source.<Integer>failed(boom).via(flow));
    run(Source.repeat(1).via(flow).take(1));
    simulation.runUntilIdle();
    failureOf(Source.repeat(1).via(flow).map(n -> failOn(1, n)));
    simulation.runUntilIdle();
    assertThat(seen)
        .containsExactly(
            Pair.create(NonFailureCancellation.NO_MORE_ELEMENTS_NEEDED, true),
            Pair.create(boom, false));
  }

  @Test
  void whatDoOnCancelThrowsIsLogged() {
    Source.never()
        .doOnCancel((cause, normal) -> failOn(true, normal))
        .runWith(Sink.cancelled(), materializer);
    simulation.runUntilIdle();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void logWritesElementsAndEndingsAsPlainText() {
    run(Source.single("it's {0} %s").log("a").withAttributes(AT_INFO));
    run(Source.repeat("xy").log("b", String::length).take(1).withAttributes(AT_INFO));
    simulation.runUntilIdle();
    assertThat(log.messages())
        .containsExactly(
            "[a] element: it's {0} %s",
            "[a] completed",
            "[b] element: 2",
            "[b] cancelled: " + NonFailureCancellation.NO_MORE_ELEMENTS_NEEDED);
  }

  @Test
  void logWritesOnlyFailuresByDefaultAndNothingWhenOff() {
    var source = Source.range(1, 2).map(n -> failOn(2, n)).log("a", seen::add);
    failureOf(source);
    failureOf(source.withAttributes(Attributes.createLogLevels(Level.OFF, Level.OFF, Level.OFF)));
    assertThat(log.messages()).containsExactly("[a] failed");
    assertThat(log.failures()).containsExactly(boom);
    assertThat(seen).isEmpty();
  }

  @Test
  void whatLogExtractsIsSupervised() {
    var source = Source.range(1, 2).log("a", n -> failOn(1, n), System.getLogger("dev.weir.own"));
    assertThat(run(source.withAttributes(AT_INFO.and(RESUME)))).containsExactly(2);
    assertThat(discarded).containsExactly(1);
  }
}

package dev.weir.tests.faults;

import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.graph.Attributes;
import dev.weir.stream.Flow;
import dev.weir.stream.RunnableGraph;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.faults.Scenario.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletionStage;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The rows for one section of docs/operators.md. A row begins with the names that it covers, and
 * may go on after a colon. Its functions go through the {@link Run}, which makes them fail.
 */
abstract class Rows {
  static final List<OverflowStrategy> DROPPING =
      List.of(
          OverflowStrategy.dropHead(),
          OverflowStrategy.dropTail(),
          OverflowStrategy.dropNew(),
          OverflowStrategy.dropBuffer());

  private static final Attributes SMALL_BUFFER = Attributes.inputBuffer(1, 2);

  final String section;
  final List<Row> rows = new ArrayList<>();
  final Set<String> covered = new TreeSet<>();

  Rows(String section) {
    this.section = section;
  }

  static List<Rows> all() {
    return List.of(
        new LinearRows(),
        new NestingRows(),
        new CallRows.OnFlows(),
        new CallRows.Sources(),
        new CallRows.Flows(),
        new CallRows.Sinks(),
        new CallRows.Graphs(),
        new SourceRows(),
        new FlowRows(),
        new SinkRows(),
        new SubstreamRows(),
        new ContextRows(),
        new GraphRows(),
        new ByteRows());
  }

  interface Operator extends BiFunction<Flow<Token, Token, NotUsed>, Run, Flow<Token, ?, ?>> {}

  final void flow(String name, Operator operator, Trait... traits) {
    add(name, traits, (run, place) -> run.drain(placed(operator, run, place)));
  }

  final void source(String name, Function<Run, Source<?, ?>> source, Trait... traits) {
    add(name, traits, (run, place) -> run.drain(placed(source.apply(run), place)));
  }

  /** The sink's future is the stream's result, and the elements in it count as delivered. */
  final void sink(
      String name, Function<Run, Sink<Token, ? extends CompletionStage<?>>> sink, Trait... traits) {
    add(
        name,
        traits,
        (run, place) -> placed(sink.apply(run).mapMaterializedValue(run::result), run, place));
  }

  /** For names that need no row of their own. */
  final void without(String reason, String names) {
    if (reason.isBlank()) {
      throw new IllegalArgumentException(names + " need a row or a reason");
    }
    cover(names);
  }

  /** Fails with an {@link IOException} in place of completing. */
  static Flow<Token, Token, NotUsed> failingAtEnd(Flow<Token, Token, NotUsed> flow) {
    return flow.concatLazy(Source.lazySource(() -> Source.<Token>failed(new IOException())));
  }

  private void add(String name, Trait[] traits, BiFunction<Run, Place, RunnableGraph<?>> graph) {
    cover(name.split(":", -1)[0]);
    rows.add(new Row(section + " / " + name, Set.of(traits), graph));
  }

  private void cover(String names) {
    covered.addAll(List.of(names.split(", ", -1)));
  }

  private static Source<?, ?> placed(Operator operator, Run run, Place place) {
    Flow<Token, ?, ?> flow = operator.apply(Flow.create(), run);
    Source<Token, NotUsed> input = run.source();
    return switch (place) {
      case ALONE -> input.via(flow);
      case IN_SUBSTREAM -> input.groupBy(2, run::nextKey).via(flow).mergeSubstreams();
      case IN_OTHER_SUBSTREAM -> input.splitAfter(run::nextCut).via(flow).concatSubstreams();
      case BEHIND_BOUNDARY -> input.via(flow.async().addAttributes(SMALL_BUFFER));
      case IN_SUBSTREAM_BEHIND_BOUNDARY ->
          input.groupBy(2, run::nextKey).via(flow).async().mergeSubstreams();
    };
  }

  private static <T, M> Source<?, ?> placed(Source<T, M> source, Place place) {
    return switch (place) {
      case ALONE -> source;
      case IN_SUBSTREAM -> Source.single(0).flatMapConcat(ignored -> source);
      case IN_OTHER_SUBSTREAM -> Source.lazySource(() -> source);
      case BEHIND_BOUNDARY -> source.async().addAttributes(SMALL_BUFFER);
      case IN_SUBSTREAM_BEHIND_BOUNDARY ->
          Source.single(0).flatMapMerge(2, ignored -> source.async());
    };
  }

  private static RunnableGraph<?> placed(Sink<Token, NotUsed> sink, Run run, Place place) {
    Source<Token, NotUsed> input = run.source();
    return switch (place) {
      case ALONE -> input.to(sink);
      case IN_SUBSTREAM -> input.groupBy(1, token -> 0).to(sink);
      case IN_OTHER_SUBSTREAM -> input.to(Sink.lazySink(() -> sink));
      case BEHIND_BOUNDARY -> input.to(sink.async().addAttributes(SMALL_BUFFER));
      case IN_SUBSTREAM_BEHIND_BOUNDARY -> input.splitWhen(token -> false).to(sink.async());
    };
  }
}

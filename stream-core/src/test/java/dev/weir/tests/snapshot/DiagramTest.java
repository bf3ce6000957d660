package dev.weir.tests.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.stream.Flow;
import dev.weir.stream.RunnableGraph;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.SnapshotTest;
import java.util.List;
import org.junit.jupiter.api.Test;

class DiagramTest extends SnapshotTest {
  private static final String HOSTILE = "a\"]; <img src=x> `b` %%{init}\n\\N&";

  private static String withoutSites(String diagram) {
    return diagram.replaceAll("(<br>|\\\\n)\\w+\\.java:\\d+", "");
  }

  @Test
  void aBlueprintAsMermaidAndAsDot() {
    Flow<Integer, Integer, NotUsed> flow =
        Flow.of(Integer.class).map(x -> x).named("parse").async().filter(x -> true);

    assertThat(flow.toMermaid()).containsPattern("map<br>'parse'<br>DiagramTest.java:\\d+");
    assertThat(withoutSites(flow.toMermaid()).lines())
        .containsExactlyInAnyOrder(
            "flowchart LR",
            "  s0[\"map<br>'parse'\"]",
            "  s1[\"filter\"]",
            "  s2[\"in\"]",
            "  s3[\"out\"]",
            "  s2 --> s0",
            "  s0 -->|\"async\"| s1",
            "  s1 --> s3");
    assertThat(withoutSites(flow.toDot()))
        .startsWith("digraph {")
        .contains("s0 [label=\"map\\n'parse'\"]", "s0 -> s1 [label=\"async\"]", "s1 -> s3");
  }

  @Test
  void aCycleHasAllItsArrows() {
    String dot = Loops.merging(Flow.of(Integer.class).map(x -> x)).toDot();

    assertThat(dot).contains("s0 -> s1", "s1 -> s2", "s2 -> s0");
  }

  @Test
  void aSnapshotShowsFillAndBackpressure() {
    Source.repeat(1)
        .buffer(2, OverflowStrategy.backpressure())
        .to(Sink.never())
        .named("it")
        .run(materializer);

    assertThat(settled().toMermaid())
        .contains("subgraph g1[\"Stream 'it'\"]", "holds 2 of 2", "|\"no demand\"|", "linkStyle 1");
    assertThat(settled().toDot()).contains("label=\"Stream 'it'\"", "holds 2 of 2", "color=");
  }

  @Test
  void namesStayText() {
    RunnableGraph<NotUsed> graph = Source.never().to(Sink.ignore()).named(HOSTILE);
    graph.run(materializer);

    for (String mermaid : List.of(graph.toMermaid(), settled().toMermaid())) {
      assertThat(mermaid).contains("a#34;#93;#59; #60;img").doesNotContain("<img", "`", "%%");
    }
    for (String dot : List.of(graph.toDot(), settled().toDot())) {
      assertThat(dot).contains("a\\\"]; <img src=x> `b` %%{init} \\\\N&amp;");
    }
  }

  @Test
  void wordsThatMermaidReadsInsideQuotesAreBrokenUp() {
    String name = "direction LR, direction\tTB, style:1-a, classDef:2-b, www.example.com";
    RunnableGraph<NotUsed> graph = Source.never().to(Sink.ignore()).named(name);
    graph.run(materializer);

    for (String mermaid : List.of(graph.toMermaid(), settled().toMermaid())) {
      assertThat(mermaid)
          .contains("#100;irection LR, #100;irection TB, #115;tyle:1")
          .doesNotContain("direction", "style", "classDef", "www.");
    }
  }

  @Test
  void aLazyStageKeepsItsLineHoweverOftenItIsDeclared() {
    RunnableGraph<?> graph = null;
    for (int i = 0; i < 10_000; i++) {
      graph =
          Source.lazySource(() -> Source.single(1))
              .via(Flow.lazyFlow(() -> Flow.of(Integer.class)))
              .to(Sink.lazySink(() -> Sink.<Integer>ignore()));
    }

    assertThat(graph.toMermaid())
        .contains(
            "lazySource<br>DiagramTest.java:",
            "lazyFlow<br>DiagramTest.java:",
            "lazySink<br>DiagramTest.java:");
  }
}

package dev.weir.examples.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.monitor.ContextPropagation;
import dev.weir.monitor.LivePage;
import dev.weir.monitor.StreamMetrics;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import io.micrometer.context.ContextRegistry;
import io.micrometer.context.integration.Slf4jThreadLocalAccessor;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

/** The snippets of docs/monitoring.md. */
class MonitoringDocTest {
  @AutoClose private final Simulation simulation = Simulation.create(1);
  private final Materializer materializer = simulation.materializer();

  @Test
  void page() throws IOException {
    LivePage page = LivePage.start(materializer); // Open page.uri() in a browser.

    try (page;
        InputStream body = page.uri().toURL().openStream()) {
      assertThat(new String(body.readAllBytes(), UTF_8)).contains("<title>Weir");
    }
  }

  @Test
  void metrics() {
    MeterRegistry registry = new SimpleMeterRegistry();
    Source<String, ?> lines = Source.items("1", "2", "3").concat(Source.never());

    StreamMetrics.start(materializer, registry);

    Flow<String, Integer, ?> parse = Flow.of(String.class).map(Integer::valueOf).named("parse");
    lines.via(parse).to(Sink.ignore()).named("orders").run(materializer);
    // weir.stage.elements{stream="orders", stage="parse", operator="map", site="Orders.java:42"}

    simulation.runUntilIdle();
    String[] tags = {"stream", "orders", "stage", "parse", "operator", "map"};
    assertThat(registry.get("weir.stage.elements").tags(tags).functionCounter().count())
        .isEqualTo(3);
  }

  @Test
  void context() {
    ContextRegistry.getInstance().registerThreadLocalAccessor(new Slf4jThreadLocalAccessor());
    ContextPropagation.start(materializer);

    MDC.put("request", "42");
    CompletionStage<String> seen =
        Source.single("request")
            .async()
            .mapBlocking(1, MDC::get)
            .runWith(Sink.head(), materializer);
    MDC.remove("request"); // The stream still sees "42".

    assertThat(simulation.await(seen)).isEqualTo("42");
  }
}

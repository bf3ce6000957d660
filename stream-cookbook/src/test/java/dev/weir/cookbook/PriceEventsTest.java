package dev.weir.cookbook;

import static dev.weir.cookbook.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Done;
import dev.weir.cookbook.PriceEvents.Price;
import dev.weir.stream.Source;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.http.server.reactive.ReactorHttpHandlerAdapter;
import org.springframework.web.reactive.config.DelegatingWebFluxConfiguration;
import org.springframework.web.server.adapter.WebHttpHandlerBuilder;
import reactor.netty.DisposableServer;
import reactor.netty.http.server.HttpServer;

class PriceEventsTest {
  private static final Price TEA = new Price("TEA", 120);

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @AutoClose
  private final AnnotationConfigApplicationContext spring =
      new AnnotationConfigApplicationContext();

  @AutoClose("disposeNow")
  private DisposableServer server;

  private HttpRequest serve(Source<Price, ?> prices) {
    spring.register(DelegatingWebFluxConfiguration.class);
    spring.registerBean(PriceEvents.class, () -> new PriceEvents(prices));
    spring.refresh();
    var handler =
        new ReactorHttpHandlerAdapter(WebHttpHandlerBuilder.applicationContext(spring).build());
    server = HttpServer.create().host("127.0.0.1").port(0).handle(handler).bindNow();
    return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port() + "/prices"))
        .build();
  }

  @Test
  void eachClientGetsARunOfItsOwn() throws Exception {
    HttpRequest request = serve(Source.items(TEA, new Price("OAT", 85)));

    for (int i = 0; i < 2; i++) {
      var response = client.send(request, BodyHandlers.ofString());
      assertThat(response.headers().firstValue("Content-Type").orElseThrow())
          .startsWith("text/event-stream");
      assertThat(response.body())
          .isEqualTo(
              """
              event:price
              data: {"symbol":"TEA","cents":120}

              event:price
              data: {"symbol":"OAT","cents":85}

              """);
    }
  }

  @Test
  void aClientThatLeavesCancelsItsRun() throws Exception {
    CompletableFuture<Done> ended = new CompletableFuture<>();
    HttpRequest request =
        serve(
            Source.single(TEA)
                .concat(Source.never())
                .watchTermination((unused, end) -> end.thenAccept(ended::complete)));

    try (var body = client.send(request, BodyHandlers.ofInputStream()).body()) {
      assertThat(body.readNBytes(5)).asString().isEqualTo("event");
      assertThat(ended).isNotDone();
    }
    await(ended);
  }

  @Test
  void aFailureBreaksTheResponse() throws Exception {
    CompletableFuture<Price> next = new CompletableFuture<>();
    HttpRequest request = serve(Source.single(TEA).concat(Source.completionStage(next)));

    try (var body = client.send(request, BodyHandlers.ofInputStream()).body()) {
      next.completeExceptionally(new IllegalStateException("The market has closed"));
      assertThatThrownBy(body::readAllBytes).isInstanceOf(IOException.class);
    }
  }
}

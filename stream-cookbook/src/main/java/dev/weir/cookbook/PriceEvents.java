package dev.weir.cookbook;

import dev.weir.stream.Source;
import java.time.Duration;
import org.reactivestreams.Publisher;
import org.springframework.http.MediaType;
import org.springframework.http.codec.ServerSentEvent;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class PriceEvents {
  record Price(String symbol, long cents) {}

  private final Source<Price, ?> prices;

  PriceEvents(Source<Price, ?> prices) {
    this.prices = prices;
  }

  @GetMapping(path = "/prices", produces = MediaType.TEXT_EVENT_STREAM_VALUE)
  Publisher<ServerSentEvent<Price>> events() {
    ServerSentEvent<Price> ping = ServerSentEvent.<Price>builder().comment("ping").build();
    return prices
        .map(price -> ServerSentEvent.builder(price).event("price").build())
        .keepAlive(Duration.ofSeconds(15), () -> ping) // Proxies close a silent connection.
        .toPublisher();
  }
}

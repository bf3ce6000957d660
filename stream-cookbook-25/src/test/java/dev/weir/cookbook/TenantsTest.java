package dev.weir.cookbook;

import static dev.weir.cookbook.Tenants.TENANT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.stage.Materializer;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class TenantsTest {
  @Test
  void eachRunSeesItsOwnTenantOnEveryThread() {
    Source<String, ?> seen =
        Source.range(1, 1000)
            .map(n -> TENANT.get())
            .async()
            .initialDelay(Duration.ofMillis(1))
            .mapAsync(4, text -> CompletableFuture.supplyAsync(() -> text))
            .flatMapConcat(text -> Source.single(text).map(inner -> inner + TENANT.get()))
            .mapBlocking(4, text -> text + TENANT.get());

    try (Materializer a = Tenants.materializerFor("a");
        Materializer b = Tenants.materializerFor("b")) {
      CompletableFuture<List<String>> first = seen.runWith(Sink.seq(), a).toCompletableFuture();
      CompletableFuture<List<String>> second = seen.runWith(Sink.seq(), b).toCompletableFuture();

      assertThat(first.join()).hasSize(1000).containsOnly("aaa");
      assertThat(second.join()).hasSize(1000).containsOnly("bbb");
    }
  }

  @Test
  void aBindingAroundRunDoesNotReachTheStream() {
    var bound =
        ScopedValue.where(TENANT, "a")
            .call(() -> Source.single(1).map(n -> TENANT.isBound()).runWith(Sink.head()));

    assertThat(bound.toCompletableFuture().join()).isFalse();
  }
}

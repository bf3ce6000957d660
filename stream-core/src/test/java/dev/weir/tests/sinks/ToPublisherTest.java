package dev.weir.tests.sinks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.stream.Source;
import dev.weir.tests.support.StreamTest;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ToPublisherTest extends StreamTest {
  @Test
  void eachSubscriberGetsARunOfItsOwnAndNothingRunsBefore() {
    AtomicInteger runs = new AtomicInteger();
    var source = Source.range(1, 3).mapMaterializedValue(unused -> runs.incrementAndGet());
    var reactive = Source.fromPublisher(source.toPublisher(materializer));
    var jdk = Source.fromFlowPublisher(source.toFlowPublisher(materializer));
    assertThat(runs).hasValue(0);

    assertThat(run(reactive.concat(reactive))).containsExactly(1, 2, 3, 1, 2, 3);
    assertThat(run(jdk.concat(jdk))).containsExactly(1, 2, 3, 1, 2, 3);
    assertThat(runs).hasValue(4);
  }

  @Test
  void aRunThatCannotStartIsASignal() {
    var broken = Source.single(1).mapMaterializedValue(unused -> failOn(1, 1));
    assertThat(failureOf(Source.fromPublisher(broken.toPublisher(materializer)))).isSameAs(boom);

    var closed = simulation.materializerBuilder().build();
    closed.close();
    assertThat(failureOf(Source.fromPublisher(Source.single(1).toPublisher(closed))))
        .hasMessageEndingWith("has been shut down");
    assertThat(log.failures()).isEmpty();
  }
}

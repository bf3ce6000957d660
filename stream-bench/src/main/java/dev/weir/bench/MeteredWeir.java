package dev.weir.bench;

import dev.weir.monitor.StreamMetrics;
import dev.weir.stream.Source;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;

/** Weir with Micrometer meters on every stage. */
final class MeteredWeir extends WeirLibrary {
  private final MeterRegistry registry = new SimpleMeterRegistry();
  private final StreamMetrics metrics = StreamMetrics.start(materializer, registry);
  private boolean sawMeters;

  MeteredWeir() {
    registry.config().onMeterAdded(meter -> sawMeters |= meter.getId().getTag("operator") != null);
  }

  @Override
  long sum(Source<Integer, ?> source) {
    long sum = super.sum(source.named("measured"));
    if (!sawMeters) {
      throw new IllegalStateException("The stream ran without meters");
    }
    return sum;
  }

  @Override
  public void close() {
    metrics.close();
  }
}

package dev.weir.monitor.internal.metrics;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.lang.ref.WeakReference;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Weir's meters in one registry. A {@code MeterFilter} can give one id to different stages, streams
 * or materializers, and Micrometer then keeps only the first function. So each meter reads a sum,
 * to which a later registration that gets the same meter back is added. Any thread may call.
 */
final class SharedMeters {
  /** The observers keep a value alive. This map must not, as the value refers to its key. */
  private static final Map<MeterRegistry, WeakReference<SharedMeters>> ALL = new WeakHashMap<>();

  /** One user's part in a meter. */
  record Share(Meter meter, Sum sum, DoubleSupplier part) {}

  private final MeterRegistry registry;
  private final IdentityHashMap<Meter, Sum> sums = new IdentityHashMap<>();
  private final Set<Tags> observers = new HashSet<>();

  private SharedMeters(MeterRegistry registry) {
    this.registry = registry;
  }

  static synchronized SharedMeters of(MeterRegistry registry) {
    WeakReference<SharedMeters> known = ALL.get(registry);
    SharedMeters meters = known == null ? null : known.get();
    if (meters == null) {
      meters = new SharedMeters(registry);
      ALL.put(registry, new WeakReference<>(meters));
    }
    return meters;
  }

  /** Returns false if an observer with these tags is open. */
  synchronized boolean open(Tags observer) {
    return observers.add(observer);
  }

  synchronized void close(Tags observer) {
    observers.remove(observer);
  }

  Share counter(
      String name, String description, @Nullable String unit, Tags tags, DoubleSupplier part) {
    return share(
        new Sum(true),
        part,
        sum ->
            FunctionCounter.builder(name, sum, Sum::value)
                .description(description)
                .baseUnit(unit)
                .tags(tags)
                .register(registry));
  }

  Share gauge(String name, String description, Tags tags, DoubleSupplier part) {
    return share(
        new Sum(false),
        part,
        sum ->
            Gauge.builder(name, sum, Sum::value)
                .description(description)
                .tags(tags)
                .register(registry));
  }

  /** For a meter that adds up by itself, but must stay until its last user has gone. */
  Share hold(Function<MeterRegistry, Meter> register) {
    return share(new Sum(false), () -> 0, unused -> register.apply(registry));
  }

  private synchronized Share share(Sum ifNew, DoubleSupplier part, Function<Sum, Meter> register) {
    Meter meter = register.apply(ifNew);
    Sum sum = sums.computeIfAbsent(meter, absent -> ifNew);
    sum.add(part);
    return new Share(meter, sum, part);
  }

  synchronized void remove(Share share) {
    if (share.sum().remove(share.part())) {
      sums.remove(share.meter());
      registry.remove(share.meter());
    }
  }
}

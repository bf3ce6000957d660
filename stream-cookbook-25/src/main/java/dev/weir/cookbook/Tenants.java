package dev.weir.cookbook;

import dev.weir.runtime.Dispatcher;
import dev.weir.stage.Materializer;

final class Tenants {
  static final ScopedValue<String> TENANT = ScopedValue.newInstance();

  static Materializer materializerFor(String tenant) {
    ScopedValue.Carrier bindings = ScopedValue.where(TENANT, tenant);
    return Materializer.builder()
        .dispatcher(within(bindings, Dispatcher.shared()))
        .blockingDispatcher(within(bindings, Dispatcher.blocking()))
        .build();
  }

  private static Dispatcher within(ScopedValue.Carrier bindings, Dispatcher threads) {
    return Dispatcher.fromExecutor(task -> threads.execute(() -> bindings.run(task)));
  }

  private Tenants() {}
}

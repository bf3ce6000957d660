package dev.weir.internal.materialize;

import dev.weir.internal.host.SubFusingMaterializer;
import dev.weir.internal.island.Settings;
import dev.weir.stage.DelegatingMaterializer;
import dev.weir.stage.Materializer;

/** Finds the engine behind a materializer, and makes others like it. */
public final class Delegates {
  private Delegates() {}

  public static Materializer innermost(Materializer materializer) {
    Materializer inner = materializer;
    while (inner instanceof DelegatingMaterializer outer) {
      inner = outer.delegate();
    }
    return inner instanceof SubFusingMaterializer subFusing ? subFusing.island().engine : inner;
  }

  public static Materializer createLike(Materializer model, String name) {
    if (!(innermost(model) instanceof Engine engine)) {
      throw new IllegalArgumentException(
          "materializer must come from Materializer's own factories");
    }
    Settings settings = engine.settings();
    return new Engine(
        new Settings(
            name,
            settings.dispatcher(),
            settings.blockingDispatcher(),
            settings.scheduler(),
            settings.seed() == null ? null : engine.random().nextLong(),
            settings.attributes(),
            settings.fusion(),
            settings.specializeAfter()),
        false,
        engine);
  }
}

package dev.weir.tests.support;

import dev.weir.stage.Materializer;
import dev.weir.stage.StageMeter;
import dev.weir.stage.StreamObserver;

/** The ways in which the engine can run the same blueprint. No test may tell them apart. */
public enum Mode {
  FUSED,
  UNFUSED,
  SPECIALIZED,

  /** Fused, and in a {@link StreamTest} with a meter on every stage. */
  METERED;

  public Materializer.Builder configure(Materializer.Builder builder) {
    return builder
        .fusion(this != UNFUSED)
        .specializeAfter(this == SPECIALIZED ? 0 : Long.MAX_VALUE);
  }

  /** Meters every stage, if this is the mode for that. */
  public void observe(Materializer materializer) {
    if (this == METERED) {
      materializer.observe(
          new StreamObserver() {
            @Override
            public boolean onStageStart(StageMeter meter) {
              return true;
            }
          });
    }
  }
}

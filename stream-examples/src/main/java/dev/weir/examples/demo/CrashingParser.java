package dev.weir.examples.demo;

import dev.weir.NotUsed;
import dev.weir.restart.RestartEvent;
import dev.weir.restart.RestartFlow;
import dev.weir.restart.RestartSettings;
import dev.weir.stream.Flow;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** A parser that crashes on every Nth call, in a wrapper that makes up for it. */
final class CrashingParser {
  private final long failEvery;
  private final AtomicLong calls = new AtomicLong();
  private volatile long restarts;

  CrashingParser(long failEvery) {
    this.failEvery = failEvery;
  }

  /** After each crash a new parser gets the lines that the old one did not answer. */
  Flow<String, Optional<Request>, NotUsed> flow() {
    // These crashes need no time to pass. For a real service, think in seconds.
    RestartSettings settings =
        RestartSettings.create(Duration.ofNanos(10_000), Duration.ofNanos(100_000), 0.2)
            .withListener(this::onEvent);
    return RestartFlow.atLeastOnce(settings, 16, () -> Flow.fromFunction(this::parseOrCrash));
  }

  long restarts() {
    return restarts;
  }

  private Optional<Request> parseOrCrash(String line) {
    if (calls.incrementAndGet() % failEvery == 0) {
      throw new IllegalStateException("the parser crashed, as --fail-every asks");
    }
    return Request.parse(line);
  }

  private void onEvent(RestartEvent event) {
    if (event instanceof RestartEvent.Started started) {
      restarts = started.restartCount();
    }
  }
}

package dev.weir.internal.island;

import static dev.weir.tests.support.Interleaving.check;
import static dev.weir.tests.support.Interleaving.inParallel;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("lincheck")
class InterestProtocolTest {
  @Test
  void aFailureThatIsAskedForAsItComesCountsAsSeen() {
    Throwable failure = new IllegalStateException();
    Lincheck.runConcurrentTest(
        1_000,
        () -> {
          Interest interest = new Interest();
          FailureLog.Sighting sighting = new FailureLog.Sighting(failure);
          AtomicBoolean unasked = new AtomicBoolean();
          inParallel(interest::ask, () -> unasked.set(interest.offer(sighting)));
          check(!unasked.get() || sighting.isSettled(), "It would be logged");
        });
  }
}

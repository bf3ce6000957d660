package dev.weir.tests.microprofile;

import dev.weir.stage.Materializer;
import dev.weir.tests.tck.Tck;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.IntStream;
import org.eclipse.microprofile.reactive.streams.operators.tck.ReactiveStreamsTck;
import org.testng.annotations.AfterSuite;
import org.testng.annotations.Factory;

/** Hands TestNG all of the TCK's verifications. */
public class Verifications {
  private static final int HELPER_THREADS = 16;

  private final Materializer materializer = Materializer.create();
  private final ScheduledExecutorService helpers = Executors.newScheduledThreadPool(HELPER_THREADS);

  /** An environment collects failures, so those that run side by side each come from a new kit. */
  @Factory
  public Object[] all() {
    return IntStream.range(0, new Kit().allTests().length)
        .mapToObj(i -> new Kit().allTests()[i])
        .toArray();
  }

  @AfterSuite
  public void shutDown() {
    materializer.shutdown();
    helpers.shutdown();
  }

  private final class Kit extends ReactiveStreamsTck<WeirEngine> {
    Kit() {
      super(Tck.environment());
    }

    @Override
    protected WeirEngine createEngine() {
      return new WeirEngine(materializer);
    }

    @Override
    protected ScheduledExecutorService createExecutorService() {
      return helpers;
    }
  }
}

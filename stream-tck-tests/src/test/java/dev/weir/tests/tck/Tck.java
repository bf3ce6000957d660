package dev.weir.tests.tck;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.function.Executable;
import org.reactivestreams.tck.TestEnvironment;

/** Time-outs with which every verification is quick, and none fails because the machine is busy. */
public final class Tck {
  /** For a signal that must come. Only a failing test waits this long. */
  private static final long SIGNAL_MILLIS = 20_000;

  /** For a signal that must not come. Load can hide a fault here, but cannot fail a test. */
  private static final long SILENCE_MILLIS = 50;

  /** How long a publisher has to let go of a cancelled subscriber. It is always waited out. */
  static final long RELEASE_MILLIS = 300;

  public static final int RELEASE_ATTEMPTS = 10;

  private Tck() {}

  public static TestEnvironment environment() {
    return new PatientEnvironment();
  }

  /**
   * Runs the check of rule 3.13, which gives the garbage collector a fixed time, until it passes. A
   * publisher that keeps its subscriber fails every attempt.
   */
  static void untilReleased(Executable check) throws Throwable {
    for (int attempt = 1; ; attempt++) {
      try {
        check.execute();
        return;
      } catch (AssertionError failure) {
        if (attempt == RELEASE_ATTEMPTS) {
          throw failure;
        }
      }
    }
  }

  /**
   * TCK 1.0.4 gives up on an expected {@code onError} after one poll, whatever its time-out. It
   * asks for the length of that poll just before, so this environment waits for the error there.
   */
  private static final class PatientEnvironment extends TestEnvironment {
    private final Semaphore errors = new Semaphore(0);

    PatientEnvironment() {
      super(SIGNAL_MILLIS, SILENCE_MILLIS);
    }

    @Override
    public void flop(Throwable failure, String message) {
      super.flop(failure, message);
      errors.release();
    }

    @Override
    public void clearAsyncErrors() {
      super.clearAsyncErrors();
      errors.drainPermits();
    }

    @Override
    public long defaultPollTimeoutMillis() {
      try {
        return errors.tryAcquire(SIGNAL_MILLIS, TimeUnit.MILLISECONDS) ? 1 : SILENCE_MILLIS;
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        throw new AssertionError("Interrupted while waiting for onError", interrupted);
      }
    }
  }
}

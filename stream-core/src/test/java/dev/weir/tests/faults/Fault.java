package dev.weir.tests.faults;

/** What goes wrong in a run, and the kind of moment at which it can. */
enum Fault {
  NONE(Moment.ANY),
  THROWS(Moment.CALL),
  THROWS_ERROR(Moment.CALL),
  /** An error of the JVM, which not even a resuming decider may skip. */
  THROWS_FATAL(Moment.CALL),
  THROWS_AND_RESUMES(Moment.CALL),
  THROWS_AND_RESTARTS(Moment.CALL),
  /** From this call on, each one throws. The stream has to end all the same. */
  BREAKS_AND_RESUMES(Moment.CALL),
  BREAKS_AND_RESTARTS(Moment.CALL),
  RETURNS_NULL(Moment.CALL),
  UPSTREAM_FAILS(Moment.INPUT),
  DOWNSTREAM_CANCELS(Moment.OUTPUT),
  DOWNSTREAM_FAILS(Moment.OUTPUT),
  /** Through a kill switch, so also between elements. */
  CANCELLED_FROM_OUTSIDE(Moment.ANY),
  SHUTDOWN(Moment.ANY);

  enum Moment {
    /** The operator calls the user's code, or a future from that code completes. */
    CALL,
    /** One of the operator's upstreams is about to give an element, or to complete. */
    INPUT,
    /** An element reaches the operator's downstream. */
    OUTPUT,
    /** Each of those, and each millisecond in which the stream waits. */
    ANY
  }

  final Moment moment;

  Fault(Moment moment) {
    this.moment = moment;
  }

  boolean resumes() {
    return this == THROWS_AND_RESUMES || this == BREAKS_AND_RESUMES || this == THROWS_FATAL;
  }

  boolean restarts() {
    return this == THROWS_AND_RESTARTS || this == BREAKS_AND_RESTARTS;
  }

  boolean cancels() {
    return this == DOWNSTREAM_CANCELS || this == CANCELLED_FROM_OUTSIDE;
  }

  boolean lasts() {
    return this == BREAKS_AND_RESUMES || this == BREAKS_AND_RESTARTS;
  }

  /** Whether it is a failure that no decider skips. */
  boolean isFailure() {
    return this == THROWS
        || this == THROWS_ERROR
        || this == THROWS_FATAL
        || this == UPSTREAM_FAILS
        || this == DOWNSTREAM_FAILS;
  }

  /** Without a stack trace, which would take most of the test's time. */
  Throwable newFailure() {
    return switch (this) {
      case THROWS_ERROR -> new InjectedError();
      case THROWS_FATAL -> new InjectedOverflow();
      default -> new InjectedException();
    };
  }

  @SuppressWarnings("serial")
  private static final class InjectedException extends RuntimeException {
    InjectedException() {
      super("injected", null, true, false);
    }
  }

  @SuppressWarnings("serial")
  private static final class InjectedOverflow extends StackOverflowError {
    @Override
    public synchronized Throwable fillInStackTrace() {
      return this;
    }
  }

  @SuppressWarnings("serial")
  private static final class InjectedError extends Error {
    InjectedError() {
      super("injected", null, true, false);
    }
  }
}

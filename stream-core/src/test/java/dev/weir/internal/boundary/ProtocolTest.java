package dev.weir.internal.boundary;

import static dev.weir.tests.support.Interleaving.addIfAny;
import static dev.weir.tests.support.Interleaving.assertRange;
import static dev.weir.tests.support.Interleaving.check;
import static dev.weir.tests.support.Interleaving.inParallel;
import static dev.weir.tests.support.Interleaving.runToEnd;

import dev.weir.graph.Attributes;
import dev.weir.internal.island.FailureLog;
import dev.weir.internal.operators.source.Inbox;
import dev.weir.runtime.Dispatcher;
import dev.weir.runtime.Mailbox;
import dev.weir.tests.support.Interleaving.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Has Lincheck interleave the lock-free protocols access by access. Its model is sequentially
 * consistent: that the orderings are strong enough rests on the argument beside each protocol.
 */
@Tag("lincheck")
class ProtocolTest {
  private static final int INTERLEAVINGS = 1_000;

  @Test
  void aMailboxStrandsNoMessageAndItsTurnsNeverOverlap() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Recorder mailbox = new Recorder();
          inParallel(
              () -> {
                mailbox.send(0);
                mailbox.send(1);
              },
              () -> mailbox.send(-1));
          if (mailbox.overlapped || !mailbox.received.remove(Integer.valueOf(-1))) {
            throw new AssertionError(
                "Overlapped: " + mailbox.overlapped + "; got " + mailbox.received);
          }
          assertRange(mailbox.received, 0, 2);
        });
  }

  @Test
  void aVisitToAMailboxOverlapsNoTurnAndStrandsNoMessage() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Recorder mailbox = new Recorder();
          inParallel(
              () -> {
                mailbox.send(0);
                mailbox.send(1);
              },
              mailbox::visit);
          if (mailbox.overlapped) {
            throw new AssertionError("A visit overlapped a turn");
          }
          assertRange(mailbox.received, 0, 2);
        });
  }

  @Test
  void aBoundaryLosesNoElementAndNoWakeUp() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Ends ends = new Ends();
          ends.writer.step = () -> ends.written < 3 && ends.write();
          ends.reader.step = ends::read;
          runToEnd(ends.writer, ends.reader);
          assertRange(ends.accounted, 0, 3);
        });
  }

  @Test
  void aBoundaryThatBothSidesCloseDeliversOrDiscardsEachElement() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Ends ends = new Ends();
          inParallel(
              () -> {
                ends.write();
                ends.write();
                ends.write();
                ends.closeWriter(null);
              },
              () -> {
                ends.read();
                ends.closeReader(null);
              });
          assertRange(ends.accounted, 0, ends.written);
        });
  }

  @Test
  void theReaderOfABoundaryHearsOfTheEndAfterTheLastElement() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Ends ends = new Ends();
          ends.writer.step = () -> ends.written == 0 && ends.write() && ends.closeWriter(null);
          ends.reader.step = () -> ends.heard == null && (ends.read() || ends.lookForEnd());
          runToEnd(ends.writer, ends.reader);
          check(ends.heard != null, "The reader sleeps through the end");
          assertRange(ends.accounted, 0, 1);
        });
  }

  @Test
  void anUrgentFailureReachesAReaderWithoutDemandAndWhatItOvertakesIsDiscarded() {
    Throwable failure = new IllegalStateException();
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Ends ends = new Ends();
          ends.write();
          ends.writer.step =
              () -> {
                if (ends.boundary.isWriterClosed()) {
                  return false;
                }
                ends.boundary.makeUrgent();
                return ends.closeWriter(failure);
              };
          ends.reader.step = () -> ends.heard == null && ends.lookForEnd();
          runToEnd(ends.writer, ends.reader);
          check(ends.heard != null, "The failure waits behind the element");
          assertRange(ends.accounted, 0, 1);
        });
  }

  @Test
  void theWriterOfABoundaryHearsOfACancellation() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Ends ends = new Ends();
          ends.writer.step =
              () -> {
                ends.heard = ends.boundary.readerEnding();
                return false;
              };
          ends.reader.step = () -> ends.closeReader(null);
          runToEnd(ends.writer, ends.reader);
          check(ends.heard != null, "The writer sleeps through the cancellation");
        });
  }

  @Test
  void anInboxLosesNoElementAndNoWakeUp() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Inbox<Integer> inbox = new Inbox<>(2);
          List<Integer> taken = new ArrayList<>();
          Side writer = new Side();
          Side reader = new Side();
          inbox.addCredit(2);
          inbox.attach(reader::wakeUp);
          writer.step =
              () -> {
                inbox.offer(0);
                inbox.offer(1);
                return false;
              };
          reader.step = () -> addIfAny(taken, inbox.pollOrSleep());
          runToEnd(writer, reader);
          assertRange(taken, 0, 2);
        });
  }

  @Test
  void anInboxAcceptsNoMoreThanItsCredit() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Inbox<Integer> inbox = new Inbox<>(2);
          inbox.addCredit(1);
          inParallel(() -> inbox.offer(0), () -> inbox.offer(1));
          if (inbox.size() != 1) {
            throw new AssertionError("Accepted " + inbox.size());
          }
        });
  }

  @Test
  void anInboxThatClosesIsDrainedByExactlyWhatItAccepted() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Inbox<Integer> inbox = new Inbox<>(2);
          inbox.addCredit(1);
          inParallel(() -> inbox.offer(0), () -> inbox.close(null));
          check(inbox.isDrained(inbox.size()), "The final count is wrong");
        });
  }

  @Test
  void anInboxThatStopsDiscardsWhatItAccepted() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Inbox<Integer> inbox = new Inbox<>(2);
          List<Integer> discarded = new ArrayList<>();
          Attributes hook = Attributes.onDiscard(Integer.class, discarded::add);
          AtomicBoolean accepted = new AtomicBoolean();
          inbox.addCredit(1);
          inParallel(
              () -> accepted.set(inbox.offer(0) == Inbox.Admission.ACCEPTED),
              () -> inbox.stop(null, hook));
          assertRange(discarded, 0, accepted.get() ? 1 : 0);
        });
  }

  /**
   * Its turns run on whichever sender claims them. Each takes one message and asks for no other
   * turn, so the mailbox must see for itself that more are waiting.
   */
  private static final class Recorder extends Mailbox<Integer> {
    final List<Integer> received = new ArrayList<>();
    private final AtomicBoolean inTurn = new AtomicBoolean();
    volatile boolean overlapped;

    Recorder() {
      super(Dispatcher.fromExecutor(Runnable::run));
      start();
    }

    @Override
    protected boolean turn(int throughput) {
      alone(() -> addIfAny(received, poll()));
      return false;
    }

    void visit() {
      tryVisit(() -> alone(() -> {}));
    }

    private void alone(Runnable work) {
      if (inTurn.getAndSet(true)) {
        overlapped = true;
      }
      work.run();
      inTurn.set(false);
    }

    @Override
    protected void onRejected(Throwable cause) {
      throw new AssertionError(cause);
    }
  }

  /** A boundary of two slots, used as its writer and its reader use it. */
  private static final class Ends {
    final Boundary<Integer> boundary = new Boundary<>(2);
    final Side writer = new Side();
    final Side reader = new Side();
    final List<Integer> accounted = new ArrayList<>();
    final Attributes hook = Attributes.onDiscard(Integer.class, accounted::add);
    final FailureLog failures = new FailureLog();
    int written;
    Boundary.Ending heard;

    Ends() {
      boundary.attachWriter(writer::wakeUp);
      boundary.attachReader(reader::wakeUp);
    }

    boolean write() {
      boolean room = written < boundary.awaitCredit(written);
      if (room) {
        boundary.write(written, written);
        written++;
      }
      return room;
    }

    // These three return false, for a side that has nothing more to do.

    boolean closeWriter(Throwable cause) {
      boundary.closeWriter(new Boundary.Ending(cause, hook, written), failures);
      return false;
    }

    boolean closeReader(Throwable cause) {
      boundary.closeReader(new Boundary.Ending(cause, hook, accounted.size()), failures);
      return false;
    }

    boolean lookForEnd() {
      heard = boundary.writerEnding(accounted.size());
      return heard != null && closeReader(heard.cause());
    }

    boolean read() {
      boolean got =
          addIfAny(accounted, boundary.take(accounted.size()))
              || addIfAny(accounted, boundary.takeOrSleep(accounted.size()));
      if (got) {
        boundary.raiseCredit(accounted.size() + 2L);
      }
      return got;
    }
  }
}

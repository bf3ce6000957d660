package dev.weir.hubs;

import static dev.weir.tests.support.Interleaving.addIfAny;
import static dev.weir.tests.support.Interleaving.assertRange;
import static dev.weir.tests.support.Interleaving.check;
import static dev.weir.tests.support.Interleaving.inParallel;
import static dev.weir.tests.support.Interleaving.runToEnd;
import static dev.weir.tests.support.Interleaving.runWoken;

import dev.weir.graph.Attributes;
import dev.weir.hubs.BroadcastHub.SlowConsumerPolicy;
import dev.weir.tests.support.Interleaving.Side;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Has Lincheck interleave the lock-free protocols access by access. Lincheck's model is
 * sequentially consistent: that the orderings are strong enough rests on the arguments in {@link
 * Lane} and {@link BroadcastRing}.
 */
@Tag("lincheck")
class ProtocolTest {
  private static final int INTERLEAVINGS = 1_000;

  @Test
  void aLaneLosesNoElementAndNoWakeUp() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          TestLane lane = new TestLane();
          List<Integer> taken = new ArrayList<>();
          lane.writer.step = () -> lane.next < 4 && lane.offer();
          lane.reader.step = () -> addIfAny(taken, lane.takeOrSleep());
          runToEnd(lane.writer, lane.reader);
          assertRange(taken, 0, 4);
        });
  }

  @Test
  void theWriterOfALaneHearsOfASingleFreeSlot() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          TestLane lane = new TestLane();
          lane.writer.step = () -> lane.next < 3 && lane.offer();
          inParallel(() -> runWoken(lane.writer), lane::take);
          runWoken(lane.writer);
          check(lane.size() == 2, "The writer sleeps though there is room");
        });
  }

  @Test
  void aLaneThatBothSidesCloseDeliversOrDiscardsEachElement() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          TestLane lane = new TestLane();
          List<Integer> accounted = new ArrayList<>();
          inParallel(
              () -> {
                lane.offer();
                lane.offer();
                lane.offer();
                lane.close(accounted::add);
              },
              () -> {
                addIfAny(accounted, lane.takeOrSleep());
                lane.close(accounted::add);
              });
          assertRange(accounted, 0, lane.next);
        });
  }

  @Test
  void aRingLosesNoElementAndNoWakeUp() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Hub hub = new Hub(SlowConsumerPolicy.BACKPRESSURE, 0);
          Reader only = new Reader(hub);
          runToEnd(hub, only);
          assertRange(only.taken, 0, Hub.ELEMENTS);
        });
  }

  /** Short, so that the interleavings reach each access of the pair. */
  @Test
  void theWriterOfARingHearsOfRoomThatComesAsItFallsAsleep() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Hub hub = new Hub(SlowConsumerPolicy.BACKPRESSURE, 0);
          Cursor<Integer> only = hub.ring.join(() -> {}, Attributes.none());
          AtomicBoolean room = new AtomicBoolean();
          check(hub.step.getAsBoolean(), "An empty ring has no room");
          hub.woken.set(false);
          inParallel(() -> room.set(hub.ring.hasRoomOrSleep()), only::takeOrSleep);
          check(room.get() || hub.woken.get(), "The writer sleeps though there is room");
        });
  }

  @Test
  void aNewcomerToARingFindsNothingOverwritten() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Hub hub = new Hub(SlowConsumerPolicy.BACKPRESSURE, 1);
          Reader first = new Reader(hub);
          Reader[] late = new Reader[1];
          inParallel(() -> runWoken(hub, first), () -> late[0] = new Reader(hub));
          runWoken(hub, first, late[0]);
          assertRange(first.taken, 0, Hub.ELEMENTS);
          assertRange(
              late[0].taken, Hub.ELEMENTS - Math.max(1, late[0].taken.size()), Hub.ELEMENTS);
        });
  }

  @Test
  void aSlowConsumerTakesOrLosesEachElementButNotBoth() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Hub hub = new Hub(SlowConsumerPolicy.DROP_OLDEST, 0);
          Reader fast = new Reader(hub);
          Reader slow = new Reader(hub);
          inParallel(() -> runWoken(hub, fast), () -> runWoken(slow));
          runWoken(hub, fast, slow);
          for (Reader reader : List.of(fast, slow)) {
            reader.taken.addAll(reader.dropped);
            reader.taken.sort(null);
            assertRange(reader.taken, 0, Hub.ELEMENTS);
          }
        });
  }

  @Test
  void aConsumerThatIsEvictedWhileTheRingIsAbandonedGetsItsElementOrHearsWhy() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Hub hub = new Hub(SlowConsumerPolicy.FAIL, 0);
          Cursor<Integer> fast = hub.ring.join(() -> {}, Attributes.none());
          Cursor<Integer> slow = hub.ring.join(() -> {}, Attributes.none());
          List<Integer> taken = new ArrayList<>();
          runWoken(hub);
          fast.takeOrSleep();
          inParallel(
              () -> {
                runWoken(hub);
                fast.leave(false);
                hub.ring.writerStopped();
              },
              () -> addIfAny(taken, slow.takeOrSleep()));
          assertRange(taken, 0, slow.position() == Cursor.GONE ? 0 : 1);
        });
  }

  private static final class TestLane extends Lane<Integer> {
    final Side writer = new Side();
    final Side reader = new Side();
    int next;

    TestLane() {
      super(2, 1);
    }

    boolean offer() {
      boolean room = hasRoomOrSleep();
      if (room) {
        write(next++);
      }
      return room;
    }

    @Override
    void wakeReader() {
      reader.wakeUp();
    }

    @Override
    void wakeWriter() {
      writer.wakeUp();
    }
  }

  private static final class Hub extends Side implements BroadcastRing.Writer<Integer> {
    static final int ELEMENTS = 3;

    final BroadcastRing<Integer> ring;
    int next;

    Hub(SlowConsumerPolicy policy, int replay) {
      BroadcastHubSettings settings =
          BroadcastHubSettings.create()
              .withBufferSize(1)
              .withReplay(replay)
              .withSlowConsumerPolicy(policy);
      ring = new BroadcastRing<>(settings, Attributes.none(), this);
      step =
          () -> {
            boolean writes = next < ELEMENTS && ring.hasRoomOrSleep();
            if (writes) {
              ring.write(next++);
            }
            return writes;
          };
    }

    @Override
    public void wake() {
      wakeUp();
    }

    @Override
    public void wakeAll(Collection<Cursor<Integer>> consumers) {
      consumers.forEach(cursor -> cursor.wake.run());
    }
  }

  private static final class Reader extends Side {
    final List<Integer> taken = new ArrayList<>();
    final List<Integer> dropped = new ArrayList<>();

    Reader(Hub hub) {
      Cursor<Integer> cursor =
          hub.ring.join(this::wakeUp, Attributes.onDiscard(Integer.class, dropped::add));
      step = () -> addIfAny(taken, cursor.takeOrSleep());
    }
  }
}

package dev.weir.bench;

import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.YieldingWaitStrategy;
import com.lmax.disruptor.dsl.Disruptor;
import com.lmax.disruptor.dsl.ProducerType;
import com.lmax.disruptor.util.DaemonThreadFactory;
import java.util.List;

/** A ceiling for a boundary: a bare ring between two threads of its own, which never sleep. */
final class DisruptorLibrary implements Library {
  private static final class Slot {
    Integer number = 0;
  }

  @Override
  public long async(List<Integer> input) {
    Tally tally = new Tally(input.size());
    Disruptor<Slot> disruptor =
        new Disruptor<>(
            Slot::new,
            BUFFER,
            DaemonThreadFactory.INSTANCE,
            ProducerType.SINGLE,
            new YieldingWaitStrategy());
    disruptor.handleEventsWith((slot, sequence, endOfBatch) -> tally.add(slot.number));
    RingBuffer<Slot> ring = disruptor.start();
    try {
      for (Integer number : input) {
        long sequence = ring.next();
        ring.get(sequence).number = number;
        ring.publish(sequence);
      }
      return tally.result.join();
    } finally {
      disruptor.halt();
    }
  }
}

package dev.weir.tests.spread;

import dev.weir.actors.delivery.DurableProducerQueue;
import dev.weir.actors.delivery.DurableQueueException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/** One producer's durable queue, which outlives simulated nodes. */
final class MemoryQueue implements DurableProducerQueue<String> {
  /** All that was ever stored, in order. */
  final List<String> stored = new ArrayList<>();

  final TreeMap<Long, MessageSent<String>> unconfirmed = new TreeMap<>();
  private Writer<String> newest;

  @Override
  public Writer<String> open(String producerId, Duration timeout) {
    State<String> state = new State<>(stored.size() + 1, List.copyOf(unconfirmed.values()));
    newest =
        new Writer<>() {
          @Override
          public State<String> state() {
            return state;
          }

          @Override
          public void commit(List<MessageSent<String>> sent, List<Long> confirmed) {
            if (newest != this) {
              throw new DurableQueueException("A newer producer has taken over", null);
            }
            for (MessageSent<String> each : sent) {
              stored.add(each.message());
              unconfirmed.put(each.seqNr(), each);
            }
            confirmed.forEach(unconfirmed::remove);
          }

          @Override
          public void close() {}
        };
    return newest;
  }
}

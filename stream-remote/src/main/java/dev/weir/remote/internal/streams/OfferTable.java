package dev.weir.remote.internal.streams;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;

/** The refs that a node has sent out, by number. Any thread may call. */
final class OfferTable {
  /** So many that wait no longer are kept, to tell a late run why it is refused. */
  private static final int REMEMBERED = 1024;

  private final Map<Offer, Long> numbers = new HashMap<>();
  private final Map<Long, Offer> offers = new HashMap<>();
  private final Queue<Offer> settled = new ArrayDeque<>();
  private long lastNumber;

  synchronized long numberOf(Offer offer) {
    Long known = numbers.get(offer);
    if (known != null) {
      return known;
    }
    long number = ++lastNumber;
    numbers.put(offer, number);
    offers.put(number, offer);
    offer.whenSettled(() -> retire(offer));
    return number;
  }

  synchronized Offer find(long number) {
    Offer offer = offers.get(number);
    return offer != null ? offer : Offer.forgotten();
  }

  private synchronized void retire(Offer offer) {
    settled.add(offer);
    if (settled.size() > REMEMBERED) {
      offers.remove(numbers.remove(settled.remove()));
    }
  }
}

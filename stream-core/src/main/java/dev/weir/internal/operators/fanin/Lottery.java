package dev.weir.internal.operators.fanin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Draws entries by weight, in constant expected time however many there are. Weights with the same
 * highest bit share a group. A draw picks one of at most 31 groups by its total weight, and then
 * tries its entries at random; each try succeeds at least half of the time.
 */
final class Lottery<T> {
  private record Entry<T>(T value, int weight) {}

  private static final class Group<T> {
    final List<Entry<T>> entries = new ArrayList<>();
    long weight;
  }

  /** By the position of the highest bit. */
  private final List<Group<T>> groups = new ArrayList<>();

  private long weight;

  void add(T value, int entryWeight) {
    int bit = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(entryWeight);
    while (groups.size() <= bit) {
      groups.add(new Group<>());
    }
    Group<T> group = groups.get(bit);
    group.entries.add(new Entry<>(value, entryWeight));
    group.weight += entryWeight;
    weight += entryWeight;
  }

  /** Removes an entry, of which there must be one. */
  T draw(RandomGenerator random) {
    int bit = 0;
    for (long ticket = random.nextLong(weight); ticket >= groups.get(bit).weight; bit++) {
      ticket -= groups.get(bit).weight;
    }
    Group<T> group = groups.get(bit);
    List<Entry<T>> entries = group.entries;
    int last = entries.size() - 1;
    int index = 0;
    if (last > 0) {
      do {
        index = random.nextInt(entries.size());
      } while (random.nextLong(2L << bit) >= entries.get(index).weight);
    }
    Collections.swap(entries, index, last);
    Entry<T> winner = entries.remove(last);
    group.weight -= winner.weight;
    weight -= winner.weight;
    return winner.value;
  }
}

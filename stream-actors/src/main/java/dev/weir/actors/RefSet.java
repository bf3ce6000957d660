package dev.weir.actors;

import dev.weir.runtime.ActorRef;
import java.util.AbstractSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Refs in the order of their arrival. Adding one, removing one and taking a snapshot each cost the
 * same at any size, on average. For one thread at a time; any thread may read a snapshot.
 *
 * <p>Entries are only appended, and a removed one is stamped with the version that lacks it. So a
 * snapshot is the array, a length and a version.
 */
final class RefSet {
  private static final class Entry {
    final ActorRef<?> ref;
    volatile long removedIn = Long.MAX_VALUE;

    Entry(ActorRef<?> ref) {
      this.ref = ref;
    }
  }

  private final Map<ActorRef<?>, Entry> present = new LinkedHashMap<>(2);
  private Entry[] entries = new Entry[1];
  private int length;
  private long version;

  boolean add(ActorRef<?> ref) {
    if (present.containsKey(ref)) {
      return false;
    }
    if (length == entries.length) {
      renew();
    }
    Entry entry = new Entry(ref);
    present.put(ref, entry);
    entries[length++] = entry;
    return true;
  }

  boolean remove(ActorRef<?> ref) {
    Entry entry = present.remove(ref);
    if (entry == null) {
      return false;
    }
    entry.removedIn = ++version;
    if (length > 2 * present.size()) {
      renew();
    }
    return true;
  }

  /** Leaves the old array to the snapshots. */
  private void renew() {
    length = present.size();
    entries = present.values().toArray(new Entry[2 * length + 1]);
  }

  boolean isEmpty() {
    return present.isEmpty();
  }

  Set<ActorRef<?>> snapshot() {
    return Collections.unmodifiableSet(new Snapshot(entries, length, version, present.size()));
  }

  private static final class Snapshot extends AbstractSet<ActorRef<?>> {
    private final Entry[] entries;
    private final int length;
    private final long version;
    private final int size;
    private volatile @Nullable Set<ActorRef<?>> copy;

    Snapshot(Entry[] entries, int length, long version, int size) {
      this.entries = entries;
      this.length = length;
      this.version = version;
      this.size = size;
    }

    /** Made when it is first needed; two threads would make equal ones. */
    private Set<ActorRef<?>> copy() {
      Set<ActorRef<?>> refs = copy;
      if (refs == null) {
        refs = new LinkedHashSet<>();
        for (int i = 0; i < length; i++) {
          if (entries[i].removedIn > version) {
            refs.add(entries[i].ref);
          }
        }
        copy = refs;
      }
      return refs;
    }

    @Override
    public Iterator<ActorRef<?>> iterator() {
      return copy().iterator();
    }

    @Override
    public boolean contains(@Nullable Object ref) {
      return copy().contains(ref);
    }

    @Override
    public int size() {
      return size;
    }
  }
}

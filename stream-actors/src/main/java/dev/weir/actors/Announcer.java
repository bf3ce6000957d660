package dev.weir.actors;

import dev.weir.actors.internal.Peer;
import dev.weir.actors.internal.ServiceNews.Changes;
import dev.weir.actors.internal.ServiceNews.Entry;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Tells one peer of this node's registrations. One small batch is under way at a time, so that
 * however fast they change, little waits for a slow peer. Only the receptionist may call.
 */
final class Announcer {
  /** A batch ends with the entry that passes this many characters. */
  private static final int BATCH_CHARS = 4096;

  private final Peer peer;

  /** What the peer has yet to hear: true for a registration, false for its end. */
  private final Map<Entry, Boolean> untold = new LinkedHashMap<>();

  private boolean underWay;

  Announcer(Peer peer) {
    this.peer = peer;
  }

  /** Afterwards, {@link #flush}. */
  void note(Entry entry, boolean registered) {
    // Changes of one entry alternate, so a second one undoes the first. That bounds the map.
    if (untold.remove(entry) == null) {
      untold.put(entry, registered);
    }
  }

  void flush() {
    if (underWay || untold.isEmpty()) {
      return;
    }
    List<Entry> added = new ArrayList<>();
    List<Entry> removed = new ArrayList<>();
    Iterator<Map.Entry<Entry, Boolean>> rest = untold.entrySet().iterator();
    for (int chars = 0; chars < BATCH_CHARS && rest.hasNext(); rest.remove()) {
      Map.Entry<Entry, Boolean> change = rest.next();
      (change.getValue() ? added : removed).add(change.getKey());
      chars += charsOf(change.getKey());
    }
    underWay = true;
    peer.send(new Changes(added, removed));
  }

  private static int charsOf(Entry entry) {
    return entry.name().type().length()
        + entry.name().id().length()
        + entry.service().toString().length();
  }

  void onApplied() {
    underWay = false;
    flush();
  }
}

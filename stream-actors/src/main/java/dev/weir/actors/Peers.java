package dev.weir.actors;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.actors.internal.Peer;
import dev.weir.actors.internal.ServiceNews;
import dev.weir.actors.internal.ServiceNews.Entry;
import dev.weir.actors.internal.ServiceNews.Name;
import dev.weir.runtime.ActorRef;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A receptionist's dealings with those of other nodes. Each node owns its registrations, and tells
 * every peer of them itself; what a peer has told ends with the contact. Only the receptionist may
 * call. The methods that take news return the names whose services have changed.
 */
final class Peers {
  /** The longest id of a service that is told to other nodes. */
  private static final int LONGEST_ID = 1024;

  private static final class Contact {
    final Announcer announcer;
    final Set<Entry> entries = new LinkedHashSet<>();

    Contact(Peer peer) {
      announcer = new Announcer(peer);
    }
  }

  private final System.Logger log;
  private final Map<Peer, Contact> contacts = new LinkedHashMap<>();
  private final Map<Name, RefSet> services = new HashMap<>();

  /** How many peers list an entry: any node may register any ref. */
  private final Map<Entry, Integer> owners = new HashMap<>();

  Peers(System.Logger log) {
    this.log = log;
  }

  static Name nameOf(ServiceKey<?> key) {
    return new Name(key.type().getName(), key.id());
  }

  Set<ActorRef<?>> servicesOf(ServiceKey<?> key) {
    RefSet listed = services.isEmpty() ? null : services.get(nameOf(key));
    return listed == null ? Set.of() : listed.snapshot();
  }

  void onOwnChange(ServiceKey<?> key, ActorRef<?> service, boolean registered) {
    if (!contacts.isEmpty() && isShared(key)) {
      Entry entry = new Entry(nameOf(key), service);
      for (Contact contact : contacts.values()) {
        contact.announcer.note(entry, registered);
        contact.announcer.flush();
      }
    }
  }

  void onUp(Peer peer, Map<ServiceKey<?>, RefSet> own) {
    Contact contact = new Contact(peer);
    contacts.put(peer, contact);
    own.forEach(
        (key, refs) -> {
          if (isShared(key)) {
            Name name = nameOf(key);
            refs.snapshot().forEach(ref -> contact.announcer.note(new Entry(name, ref), true));
          }
        });
    contact.announcer.flush();
  }

  private boolean isShared(ServiceKey<?> key) {
    if (key.id().length() <= LONGEST_ID && UTF_8.newEncoder().canEncode(key.id())) {
      return true;
    }
    String text =
        "Other nodes cannot find the service '%.40s': its id has over %d characters, or half a"
            + " surrogate pair";
    log.log(System.Logger.Level.WARNING, text.formatted(key.id(), LONGEST_ID));
    return false;
  }

  Set<Name> onDown(Peer peer) {
    Set<Name> changed = new LinkedHashSet<>();
    Contact contact = contacts.remove(peer);
    if (contact != null) {
      List.copyOf(contact.entries).forEach(entry -> remove(contact, entry, changed));
    }
    return changed;
  }

  Set<Name> onNews(Peer peer, ServiceNews news) {
    Set<Name> changed = new LinkedHashSet<>();
    Contact contact = contacts.get(peer);
    if (contact != null && news instanceof ServiceNews.Changes changes) {
      changes.removed().forEach(entry -> remove(contact, entry, changed));
      changes.added().forEach(entry -> add(contact, entry, changed));
      peer.send(new ServiceNews.Applied());
    } else if (contact != null) {
      contact.announcer.onApplied();
    }
    return changed;
  }

  private void add(Contact owner, Entry entry, Set<Name> changed) {
    if (owner.entries.add(entry) && owners.merge(entry, 1, Integer::sum) == 1) {
      services.computeIfAbsent(entry.name(), absent -> new RefSet()).add(entry.service());
      changed.add(entry.name());
    }
  }

  private void remove(Contact owner, Entry entry, Set<Name> changed) {
    if (owner.entries.remove(entry)
        && owners.computeIfPresent(entry, (same, count) -> count > 1 ? count - 1 : null) == null) {
      services.computeIfPresent(
          entry.name(),
          (same, refs) -> refs.remove(entry.service()) && refs.isEmpty() ? null : refs);
      changed.add(entry.name());
    }
  }
}

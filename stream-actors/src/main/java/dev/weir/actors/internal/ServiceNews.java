package dev.weir.actors.internal;

import dev.weir.runtime.ActorRef;
import java.util.List;

/** What the receptionists of two nodes tell each other. Each speaks only of its own services. */
public sealed interface ServiceNews extends PrivateMessage {
  /** A service key as other nodes know it. They only compare the type's name, and load nothing. */
  record Name(String type, String id) {}

  /** One registration. */
  record Entry(Name name, ActorRef<?> service) {}

  /**
   * The present state of some registrations, so that a repetition changes nothing.
   *
   * @param number counts the changes sent to one peer
   */
  record Changes(long number, List<Entry> added, List<Entry> removed) implements ServiceNews {}

  /** Asks for the changes after these. */
  record Applied(long number) implements ServiceNews {}
}

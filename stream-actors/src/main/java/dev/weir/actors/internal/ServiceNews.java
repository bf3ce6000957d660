package dev.weir.actors.internal;

import dev.weir.runtime.ActorRef;
import java.util.List;

/** What the receptionists of two nodes tell each other. Each speaks only of its own services. */
public sealed interface ServiceNews {
  /** A service key as other nodes know it. They only compare the type's name, and load nothing. */
  record Name(String type, String id) {}

  /** One registration. */
  record Entry(Name name, ActorRef<?> service) {}

  /** Registrations that were made, and others that have ended. */
  record Changes(List<Entry> added, List<Entry> removed) implements ServiceNews {}

  /** Answers {@link Changes}, and asks for the next. */
  record Applied() implements ServiceNews {}
}

package dev.weir.actors.delivery;

import dev.weir.actors.internal.Check;
import dev.weir.actors.internal.Refs;
import dev.weir.runtime.ActorRef;
import java.nio.charset.StandardCharsets;

/** The argument checks that the controllers share. */
final class Requirements {
  private static final int LONGEST_ID = 255;

  private Requirements() {}

  /** Nothing resends what is lost between an actor and its own controller. */
  static void local(ActorRef<?> ref, String name) {
    if (!Check.notNull(ref, name).isLocal()) {
      throw new IllegalArgumentException(
          name + " must be local to its controller, but " + ref + " is from another JVM");
    }
  }

  /** The same, seen from a stream that is to be the producer or the consumer. */
  static void localController(ActorRef<?> controller) {
    if (Refs.isRemote(Check.notNull(controller, "controller"))) {
      throw new IllegalArgumentException(
          "A stream must be local to its controller, but " + controller + " is on another node");
    }
  }

  /** Refuses what a database would reject, or would store as another id. */
  static void producerId(String id) {
    int length = Check.notNull(id, "producerId").length();
    if (length == 0 || length > LONGEST_ID) {
      throw new IllegalArgumentException(
          "producerId must have 1 to " + LONGEST_ID + " characters, but has " + length);
    }
    if (id.indexOf(0) >= 0 || !StandardCharsets.UTF_8.newEncoder().canEncode(id)) {
      throw new IllegalArgumentException("producerId must hold no NUL and no lone surrogate");
    }
  }
}

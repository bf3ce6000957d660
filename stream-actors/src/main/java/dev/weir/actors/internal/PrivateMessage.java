package dev.weir.actors.internal;

import org.jspecify.annotations.Nullable;

/**
 * What this module's own actors tell each other. It is never a dead letter itself: a subscriber
 * could not read it, and in the log it would crowd out the messages that were lost.
 */
public interface PrivateMessage {
  /** The user's message that is lost if this one is, and becomes the dead letter. */
  default @Nullable Object cargo() {
    return null;
  }

  /**
   * This cannot go to another node, and sending it again would not help: it has no codec, say, or
   * is too large. Any thread may call.
   */
  default void onRefused(String reason) {}
}

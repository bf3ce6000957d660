package dev.weir.actors.delivery;

import dev.weir.runtime.ActorRef;
import org.jspecify.annotations.Nullable;

/**
 * A message that a producer controller has accepted.
 *
 * @param replyTo who still waits to hear of it
 */
record Parcel<A>(long seqNr, A message, @Nullable ActorRef<?> replyTo) {}

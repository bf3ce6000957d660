package dev.weir.remote.internal;

import dev.weir.runtime.ActorRef;
import org.jspecify.annotations.Nullable;

/** A message on its way, kept until it has left in case it must become a dead letter. */
record Letter(Object message, @Nullable ActorRef<?> sender, ActorRef<?> recipient) {}

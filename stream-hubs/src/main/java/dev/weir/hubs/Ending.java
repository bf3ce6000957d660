package dev.weir.hubs;

import org.jspecify.annotations.Nullable;

/** The last signal for a consumer: a failure, or else completion. */
record Ending(@Nullable Throwable failure) {}

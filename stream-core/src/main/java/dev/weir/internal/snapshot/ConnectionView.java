package dev.weir.internal.snapshot;

import dev.weir.snapshot.ConnectionSnapshot;
import dev.weir.snapshot.Fill;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;

/** A connection. One with a buffer joins a hub and a member. */
public record ConnectionView(
    long from,
    long to,
    State state,
    Optional<Fill> buffer,
    OptionalLong elements,
    Optional<Duration> backpressured)
    implements ConnectionSnapshot {}

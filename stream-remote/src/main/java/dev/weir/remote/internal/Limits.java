package dev.weir.remote.internal;

import java.time.Duration;

/** What a node's settings bound. Sizes are in bytes. */
public record Limits(int maxMessageSize, int sendQueueSize, Duration failureTimeout) {}

package dev.weir.internal.snapshot;

/** One stage's wait for another that it has no connection to: through a queue or a publisher. */
public record ClaimView(long waiter, long on, boolean forDemand) {}

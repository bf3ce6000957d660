package dev.weir.internal.island;

import dev.weir.graph.Attributes;
import dev.weir.runtime.Dispatcher;
import dev.weir.runtime.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * What a materializer was built with.
 *
 * @param blockingDispatcher null for the default, which is not set up until it is needed
 * @param seed null for one that differs from run to run
 */
public record Settings(
    String name,
    Dispatcher dispatcher,
    @Nullable Dispatcher blockingDispatcher,
    Scheduler scheduler,
    @Nullable Long seed,
    Attributes attributes,
    boolean fusion,
    long specializeAfter) {}

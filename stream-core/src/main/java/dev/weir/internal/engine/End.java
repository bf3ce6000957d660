package dev.weir.internal.engine;

/** What materialization connects: a logic's {@link Port}, or either side of a {@link Step}. */
interface End {}

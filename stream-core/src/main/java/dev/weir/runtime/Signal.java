package dev.weir.runtime;

/** News of an actor's life, which reaches a behaviour apart from its messages. */
public interface Signal {}

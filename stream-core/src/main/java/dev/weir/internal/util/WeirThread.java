package dev.weir.internal.util;

/** Marks the threads that Weir starts, which many streams depend on. */
public interface WeirThread {}

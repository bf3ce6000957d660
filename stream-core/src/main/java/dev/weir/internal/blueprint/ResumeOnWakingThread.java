package dev.weir.internal.blueprint;

import dev.weir.graph.Attributes;

/** Lets the thread that wakes a stage's island take one of its turns. */
public record ResumeOnWakingThread() implements Attributes.Attribute {}

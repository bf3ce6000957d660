/** Probes for actors, and a kit that runs them step by step. */
@NullMarked
package dev.weir.actors.testkit;

import org.jspecify.annotations.NullMarked;

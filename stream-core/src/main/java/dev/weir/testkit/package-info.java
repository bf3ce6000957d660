/** Probes and a deterministic simulation, for any test framework. */
@NullMarked
package dev.weir.testkit;

import org.jspecify.annotations.NullMarked;

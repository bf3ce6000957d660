/** Sources, flows and sinks that start again when they end, and flows that retry an element. */
@NullMarked
package dev.weir.restart;

import org.jspecify.annotations.NullMarked;

/** Sinks. */
@NullMarked
package dev.weir.internal.operators.sink;

import org.jspecify.annotations.NullMarked;

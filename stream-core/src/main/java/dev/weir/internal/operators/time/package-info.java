/** Operators that depend on the clock. */
@NullMarked
package dev.weir.internal.operators.time;

import org.jspecify.annotations.NullMarked;

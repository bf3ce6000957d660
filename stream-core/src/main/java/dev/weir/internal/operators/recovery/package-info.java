/** Operators that react to a failure. */
@NullMarked
package dev.weir.internal.operators.recovery;

import org.jspecify.annotations.NullMarked;

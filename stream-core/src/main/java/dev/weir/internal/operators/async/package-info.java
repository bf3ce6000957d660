/** Operators that wait for futures. */
@NullMarked
package dev.weir.internal.operators.async;

import org.jspecify.annotations.NullMarked;

/** Operators that let upstream and downstream go at different speeds. */
@NullMarked
package dev.weir.internal.operators.rate;

import org.jspecify.annotations.NullMarked;

/** Operators that make one element out of several. */
@NullMarked
package dev.weir.internal.operators.aggregate;

import org.jspecify.annotations.NullMarked;

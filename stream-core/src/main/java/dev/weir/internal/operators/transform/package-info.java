/** Operators that work on one element after another, synchronously. */
@NullMarked
package dev.weir.internal.operators.transform;

import org.jspecify.annotations.NullMarked;

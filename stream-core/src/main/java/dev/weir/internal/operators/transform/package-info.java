/** Operators that change or multiply elements, one after another. */
@NullMarked
package dev.weir.internal.operators.transform;

import org.jspecify.annotations.NullMarked;

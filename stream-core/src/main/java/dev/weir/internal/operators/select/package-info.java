/** Operators that leave elements out, or end the stream early. */
@NullMarked
package dev.weir.internal.operators.select;

import org.jspecify.annotations.NullMarked;

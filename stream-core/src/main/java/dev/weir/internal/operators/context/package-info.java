/** Operators on pairs of an element and its context. */
@NullMarked
package dev.weir.internal.operators.context;

import org.jspecify.annotations.NullMarked;

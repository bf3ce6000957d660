/** Junctions with one inlet and several outlets. */
@NullMarked
package dev.weir.internal.operators.fanout;

import org.jspecify.annotations.NullMarked;

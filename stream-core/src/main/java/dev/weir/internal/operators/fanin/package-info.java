/** Junctions with several inlets and one outlet. */
@NullMarked
package dev.weir.internal.operators.fanin;

import org.jspecify.annotations.NullMarked;

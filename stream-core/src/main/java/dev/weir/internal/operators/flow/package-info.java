/** Flows that are made from other graphs. */
@NullMarked
package dev.weir.internal.operators.flow;

import org.jspecify.annotations.NullMarked;

/** One run of a source for all who read it at the same time. */
@NullMarked
package dev.weir.internal.operators.share;

import org.jspecify.annotations.NullMarked;

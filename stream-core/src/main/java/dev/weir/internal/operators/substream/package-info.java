/** Operators that split a stream into streams, or run streams inside a stream. */
@NullMarked
package dev.weir.internal.operators.substream;

import org.jspecify.annotations.NullMarked;

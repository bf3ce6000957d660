/** Operators that observe a stream without changing it. */
@NullMarked
package dev.weir.internal.operators.io;

import org.jspecify.annotations.NullMarked;

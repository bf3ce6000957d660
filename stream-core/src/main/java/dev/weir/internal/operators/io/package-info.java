/** Operators that read, write, cut and convert bytes. */
@NullMarked
package dev.weir.internal.operators.io;

import org.jspecify.annotations.NullMarked;

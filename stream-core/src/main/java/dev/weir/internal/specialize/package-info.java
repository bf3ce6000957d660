/** Gives hot steps classes of their own, so that the JIT can inline them. */
@NullMarked
package dev.weir.internal.specialize;

import org.jspecify.annotations.NullMarked;

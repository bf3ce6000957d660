/** Argument checks and logging. */
@NullMarked
package dev.weir.internal.util;

import org.jspecify.annotations.NullMarked;

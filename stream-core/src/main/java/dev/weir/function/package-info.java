/** Lambdas that may throw. */
@NullMarked
package dev.weir.function;

import org.jspecify.annotations.NullMarked;

/** Turns a blueprint into steps on islands. */
@NullMarked
package dev.weir.internal.materialize;

import org.jspecify.annotations.NullMarked;

/** Turns a blueprint into islands and runs them. */
@NullMarked
package dev.weir.internal.engine;

import org.jspecify.annotations.NullMarked;

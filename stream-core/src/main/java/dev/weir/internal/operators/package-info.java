/**
 * Bases for the built-in stages that need a logic. Each family of operators has a package below.
 */
@NullMarked
package dev.weir.internal.operators;

import org.jspecify.annotations.NullMarked;

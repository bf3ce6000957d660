/** Helpers that this module's packages share. Not exported. */
@NullMarked
package dev.weir.actors.internal;

import org.jspecify.annotations.NullMarked;

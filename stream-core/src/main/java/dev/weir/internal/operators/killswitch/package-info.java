/** Stages that pass everything on until a switch ends the stream. */
@NullMarked
package dev.weir.internal.operators.killswitch;

import org.jspecify.annotations.NullMarked;

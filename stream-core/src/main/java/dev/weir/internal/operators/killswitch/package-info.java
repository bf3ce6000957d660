/** Stages that pass everything on until a switch or a timeout ends the stream. */
@NullMarked
package dev.weir.internal.operators.killswitch;

import org.jspecify.annotations.NullMarked;

/** Typed actors: behaviours, their context, supervision and the actor system. */
@NullMarked
package dev.weir.actors;

import org.jspecify.annotations.NullMarked;

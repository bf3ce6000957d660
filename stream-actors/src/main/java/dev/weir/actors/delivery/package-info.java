/** Reliable delivery from a producer to consumers, in memory or through a durable queue. */
@NullMarked
package dev.weir.actors.delivery;

import org.jspecify.annotations.NullMarked;

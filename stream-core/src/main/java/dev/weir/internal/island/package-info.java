/** Islands: their turns, fuel and queues, and what the islands of one run share. */
@NullMarked
package dev.weir.internal.island;

import org.jspecify.annotations.NullMarked;

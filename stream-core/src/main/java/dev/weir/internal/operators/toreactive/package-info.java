/** The way out of a stream to Reactive Streams subscribers. */
@NullMarked
package dev.weir.internal.operators.toreactive;

import org.jspecify.annotations.NullMarked;

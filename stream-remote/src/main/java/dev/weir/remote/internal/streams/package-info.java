/** Stream refs: the two ends of a stream, and what passes between them. */
@NullMarked
package dev.weir.remote.internal.streams;

import org.jspecify.annotations.NullMarked;

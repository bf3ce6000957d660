/** Joins actor systems on several machines: start with {@link dev.weir.remote.Node}. */
@NullMarked
package dev.weir.remote;

import org.jspecify.annotations.NullMarked;

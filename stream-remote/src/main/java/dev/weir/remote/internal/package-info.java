/** The envelope, the contacts between nodes and the refs that use them. */
@NullMarked
package dev.weir.remote.internal;

import org.jspecify.annotations.NullMarked;

/** The tree behind every graph. Its nodes are immutable and wire ports by position. */
@NullMarked
package dev.weir.internal.blueprint;

import org.jspecify.annotations.NullMarked;

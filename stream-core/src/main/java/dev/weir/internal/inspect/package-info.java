/** Takes snapshots. It only reads. */
@NullMarked
package dev.weir.internal.inspect;

import org.jspecify.annotations.NullMarked;

/**
 * Pictures of running streams, from {@link dev.weir.stage.Materializer#snapshot}. They are
 * immutable, and never show an element. Only Weir implements the interfaces here, and may add
 * methods to them.
 */
@NullMarked
package dev.weir.snapshot;

import org.jspecify.annotations.NullMarked;

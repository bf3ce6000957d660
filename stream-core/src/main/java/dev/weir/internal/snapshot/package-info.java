/** What a snapshot is made of, and the reasoning that explains it. Nothing here runs a stream. */
@NullMarked
package dev.weir.internal.snapshot;

import org.jspecify.annotations.NullMarked;

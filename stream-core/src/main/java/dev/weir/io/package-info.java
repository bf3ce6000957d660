/** Streams of bytes: files, {@code java.io}, text, framing and compression. */
@NullMarked
package dev.weir.io;

import org.jspecify.annotations.NullMarked;

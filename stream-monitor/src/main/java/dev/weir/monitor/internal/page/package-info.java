/** Measures the streams for the live page, and serves it. */
@NullMarked
package dev.weir.monitor.internal.page;

import org.jspecify.annotations.NullMarked;

/** Keeps a Micrometer registry in step with the named streams. */
@NullMarked
package dev.weir.monitor.internal.metrics;

import org.jspecify.annotations.NullMarked;

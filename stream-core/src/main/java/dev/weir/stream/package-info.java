/** The DSL: sources, flows and sinks. */
@NullMarked
package dev.weir.stream;

import org.jspecify.annotations.NullMarked;

/** Immutable blueprints: graphs, shapes, ports and attributes. Nothing runs here. */
@NullMarked
package dev.weir.graph;

import org.jspecify.annotations.NullMarked;

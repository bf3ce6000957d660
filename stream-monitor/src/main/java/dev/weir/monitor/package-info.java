/**
 * Three ways to follow the streams of a materializer, each started with one line: {@link
 * dev.weir.monitor.StreamMetrics}, {@link dev.weir.monitor.ContextPropagation} and {@link
 * dev.weir.monitor.LivePage}.
 */
@NullMarked
package dev.weir.monitor;

import org.jspecify.annotations.NullMarked;

/** The demo: statistics from web access logs. Start with {@link dev.weir.examples.demo.Demo}. */
@NullMarked
package dev.weir.examples.demo;

import org.jspecify.annotations.NullMarked;

/** The materializer, and the API for writing stages of your own. */
@NullMarked
package dev.weir.stage;

import org.jspecify.annotations.NullMarked;

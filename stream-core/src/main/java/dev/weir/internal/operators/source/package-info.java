/** Sources. */
@NullMarked
package dev.weir.internal.operators.source;

import org.jspecify.annotations.NullMarked;

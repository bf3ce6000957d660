/** The one protocol by which every stage runs. {@link dev.weir.internal.step.Step} states it. */
@NullMarked
package dev.weir.internal.step;

import org.jspecify.annotations.NullMarked;

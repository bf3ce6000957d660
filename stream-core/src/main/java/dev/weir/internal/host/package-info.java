/** Runs a {@link dev.weir.stage.GraphStageLogic} between steps. */
@NullMarked
package dev.weir.internal.host;

import org.jspecify.annotations.NullMarked;

/** Sources, sinks and flows that talk to actors. */
@NullMarked
package dev.weir.actors.stream;

import org.jspecify.annotations.NullMarked;

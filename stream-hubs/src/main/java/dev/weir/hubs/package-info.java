/** Hubs, which let streams join and leave another stream while it runs. */
@NullMarked
package dev.weir.hubs;

import org.jspecify.annotations.NullMarked;

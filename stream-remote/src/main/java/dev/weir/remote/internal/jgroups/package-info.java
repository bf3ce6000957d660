/** The transport over TCP. */
@NullMarked
package dev.weir.remote.internal.jgroups;

import org.jspecify.annotations.NullMarked;

/** The ring between two islands. */
@NullMarked
package dev.weir.internal.boundary;

import org.jspecify.annotations.NullMarked;

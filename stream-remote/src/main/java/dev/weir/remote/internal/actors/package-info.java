/** What lets the receptionist, topics and reliable delivery span the nodes. Not exported. */
@NullMarked
package dev.weir.remote.internal.actors;

import org.jspecify.annotations.NullMarked;

/** Sources that are fed by a Reactive Streams publisher. */
@NullMarked
package dev.weir.internal.operators.fromreactive;

import org.jspecify.annotations.NullMarked;

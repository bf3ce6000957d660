/** TCP and TLS connections as streams. */
@NullMarked
package dev.weir.net;

import org.jspecify.annotations.NullMarked;

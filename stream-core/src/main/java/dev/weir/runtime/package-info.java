/** Where all threads and all time come from: dispatchers, the scheduler and the mailbox. */
@NullMarked
package dev.weir.runtime;

import org.jspecify.annotations.NullMarked;

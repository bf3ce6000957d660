/** The same workloads on Weir and on its peers, and the table that compares them. */
@NullMarked
package dev.weir.bench;

import org.jspecify.annotations.NullMarked;

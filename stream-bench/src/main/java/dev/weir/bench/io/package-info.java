/** Benchmarks of sockets and files, each a program of its own. */
@NullMarked
package dev.weir.bench.io;

import org.jspecify.annotations.NullMarked;

/** CSV as streams of rows, maps and records. */
@NullMarked
package dev.weir.csv;

import org.jspecify.annotations.NullMarked;

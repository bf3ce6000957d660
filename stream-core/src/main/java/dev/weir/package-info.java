/** Small values, handles and exceptions that every layer shares. */
@NullMarked
package dev.weir;

import org.jspecify.annotations.NullMarked;

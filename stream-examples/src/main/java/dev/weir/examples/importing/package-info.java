/** An import job that calls a service for each row. docs/calls.md explains it. */
@NullMarked
package dev.weir.examples.importing;

import org.jspecify.annotations.NullMarked;

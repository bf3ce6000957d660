/** Streams that read from and write to Kafka, at least once. */
@NullMarked
package dev.weir.kafka;

import org.jspecify.annotations.NullMarked;

/** Streams that read from and write to Kafka, at least once or in transactions. */
@NullMarked
package dev.weir.kafka;

import org.jspecify.annotations.NullMarked;

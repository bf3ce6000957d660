package dev.weir.kafka;

import java.nio.ByteBuffer;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;

/** A client closes its serializers, but those in a blueprint must serve the next run too. */
final class Unclosed {
  private Unclosed() {}

  static <T> Serializer<T> serializer(Serializer<T> shared) {
    return new Serializer<>() {
      @Override
      public byte[] serialize(String topic, T data) {
        return shared.serialize(topic, data);
      }

      @Override
      public byte[] serialize(String topic, Headers headers, T data) {
        return shared.serialize(topic, headers, data);
      }
    };
  }

  static <T> Deserializer<T> deserializer(Deserializer<T> shared) {
    return new Deserializer<>() {
      @Override
      public T deserialize(String topic, byte[] data) {
        return shared.deserialize(topic, data);
      }

      @Override
      public T deserialize(String topic, Headers headers, byte[] data) {
        return shared.deserialize(topic, headers, data);
      }

      @Override
      public T deserialize(String topic, Headers headers, ByteBuffer data) {
        return shared.deserialize(topic, headers, data);
      }
    };
  }
}

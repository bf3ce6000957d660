package dev.weir.remote.internal.streams;

import dev.weir.remote.internal.Decoder;
import dev.weir.remote.internal.Encoder;
import dev.weir.remote.internal.Endpoint;
import dev.weir.remote.internal.Malformed;
import dev.weir.remote.internal.Unsendable;
import java.util.Arrays;

/** Elements as a node's codecs write them, one message after another. */
final class EncodedElements implements Elements {
  final byte[] bytes;
  private final Decoder decoder;
  private int remaining;

  EncodedElements(Endpoint endpoint, byte[] bytes, int count) {
    this.bytes = bytes;
    decoder = new Decoder(endpoint, bytes, 0, bytes.length);
    remaining = count;
  }

  @Override
  public int remaining() {
    return remaining;
  }

  @Override
  public int remainingBytes() {
    return decoder.remaining();
  }

  @Override
  public Object next() {
    remaining--;
    try {
      return decoder.readMessage(Object.class);
    } catch (Malformed malformed) {
      throw new IllegalStateException(
          "An element of a stream ref cannot be decoded: " + malformed.getMessage(),
          malformed.getCause());
    }
  }

  static final class Builder implements Elements.Builder {
    private static final int FIRST_CAPACITY = 256;

    private Encoder encoder;
    private int count;

    Builder(Endpoint endpoint) {
      encoder = new Encoder(endpoint, FIRST_CAPACITY);
    }

    @Override
    public int add(Object element) {
      int before = encoder.size();
      try {
        encoder.writeMessage(element);
      } catch (Unsendable unsendable) {
        throw new IllegalArgumentException(
            "An element of a stream ref cannot be sent: " + unsendable.getMessage(),
            unsendable.getCause());
      } catch (Error fatal) {
        encoder.truncate(before);
        throw fatal;
      }
      count++;
      return encoder.size() - before;
    }

    @Override
    public Elements build() {
      Endpoint endpoint = encoder.endpoint();
      Elements batch =
          new EncodedElements(endpoint, Arrays.copyOf(encoder.array(), encoder.size()), count);
      count = 0;
      encoder.truncate(0);
      if (encoder.array().length > 4 * Settings.BATCH_BYTES) {
        encoder = new Encoder(endpoint, FIRST_CAPACITY); // It grew for one large element.
      }
      return batch;
    }
  }
}

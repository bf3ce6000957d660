package dev.weir.tests.fuzz;

import dev.weir.ByteString;
import dev.weir.FramingException;
import dev.weir.io.Framing;
import dev.weir.tests.fuzz.Input.Expected;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Compares {@link Framing#lengthField} with a walk over all of the bytes. */
public final class LengthFieldFuzzer {
  private final int width;
  private final int offset;
  private final int limit;
  private final ByteOrder order;
  private final boolean computed;

  private LengthFieldFuzzer(Input input) {
    width = 1 + input.choose(4);
    offset = input.choose(5);
    limit = Math.max(input.limit(), offset + width);
    order = input.flag() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    computed = input.flag();
  }

  public static void fuzzerTestOneInput(byte[] bytes) {
    Input input = new Input(bytes);
    new LengthFieldFuzzer(input).check(input);
  }

  private void check(Input input) {
    byte[] data = input.data();
    input.check(
        data,
        computed
            ? Framing.lengthField(width, offset, limit, order, LengthFieldFuzzer::size)
            : Framing.lengthField(width, offset, limit, order),
        FramingException.class,
        expect(data));
  }

  private static int size(byte[] before, int field) {
    return field + (before.length == 0 ? 0 : before[before.length - 1]);
  }

  private Expected<ByteString> expect(byte[] data) {
    List<ByteString> frames = new ArrayList<>();
    String truncated = "The stream ended with a truncated frame.*";
    for (int at = 0; at < data.length; ) {
      if (data.length - at < offset + width) {
        return new Expected<>(frames, truncated);
      }
      long field =
          ByteBuffer.allocate(Long.BYTES)
              .order(order)
              .put(
                  order.equals(ByteOrder.BIG_ENDIAN) ? Long.BYTES - width : 0,
                  data,
                  at + offset,
                  width)
              .getLong();
      long size =
          computed
              ? size(Arrays.copyOfRange(data, at, at + offset), (int) field)
              : offset + width + field;
      if (size > limit || size < offset + width) {
        String fault = size > limit ? "longer" : "shorter";
        return new Expected<>(frames, "A frame of " + size + " bytes is " + fault + ".*");
      }
      if (size > data.length - at) {
        return new Expected<>(frames, truncated);
      }
      frames.add(ByteString.fromArray(data, at, (int) size));
      at += (int) size;
    }
    return new Expected<>(frames, null);
  }
}

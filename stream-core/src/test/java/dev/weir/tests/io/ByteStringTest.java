package dev.weir.tests.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.ByteString;
import dev.weir.ByteStringBuilder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ByteStringTest {
  private static final ByteString ABC = ByteString.fromString("abc");

  @Test
  void randomJoinsAndSlicesAgreeWithAString() {
    Random random = new Random(1);
    List<ByteString> actual = new ArrayList<>();
    List<String> model = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      byte[] array = new byte[random.nextInt(300)];
      random.nextBytes(array);
      actual.add(ByteString.fromArray(array));
      model.add(new String(array, ISO_8859_1));
    }
    for (int round = 0; round < 2000; round++) {
      int a = random.nextInt(20);
      int b = random.nextInt(20);
      String both = model.get(a) + model.get(b);
      int from = random.nextInt(both.length() / 3 + 1);
      int until = Math.min(both.length(), from + 1 + random.nextInt(20_000));
      String text = both.substring(from, until);
      ByteString bytes = actual.get(a).concat(actual.get(b)).slice(from, until);
      actual.set(a, bytes);
      model.set(a, text);

      assertThat(bytes.decodeString(ISO_8859_1)).isEqualTo(text);
      assertThat(bytes).isEqualTo(bytes.compact()).hasSameHashCodeAs(bytes.compact());
      int at = random.nextInt(text.length());
      assertThat(bytes.apply(at)).isEqualTo((byte) text.charAt(at));
      int value = random.nextInt(256);
      assertThat(bytes.indexOf((byte) value, at)).isEqualTo(text.indexOf(value, at));
      assertThat(bytes.indexOfSlice(bytes.drop(at).take(3)))
          .isEqualTo(text.indexOf(text.substring(at, Math.min(at + 3, text.length()))));
    }
  }

  @Test
  void aGreatManyJoinsAtEitherEndStayShallow() {
    ByteString block = ByteString.fromArray(new byte[200]);
    ByteString all = ABC;
    for (int i = 0; i < 100_000; i++) {
      all = block.concat(all).concat(ByteString.fromInts(i));
      assertThat(all.last()).isEqualTo((byte) i);
    }
    assertThat(all.toArray()).hasSize(20_100_003);
    assertThat(all.drop(20_000_000).take(3)).isEqualTo(ABC);
  }

  @Test
  void aJoinPastTheLargestSizeIsRefused() {
    ByteString doubled = ByteString.fromInts(1);
    for (int i = 0; i < 30; i++) {
      doubled = doubled.concat(doubled);
    }
    ByteString half = doubled;
    assertThatThrownBy(() -> half.concat(half)).hasMessageContaining("at most 2147483647 bytes");
  }

  @Test
  void cutsKeepWithinTheString() {
    assertThat(ABC.slice(-1, 9)).isEqualTo(ABC);
    assertThat(
            List.of(ABC.slice(2, 1), ABC.take(-1), ABC.drop(4), ABC.takeRight(Integer.MIN_VALUE)))
        .allMatch(ByteString::isEmpty);
    assertThat(List.of(ABC.tail(), ABC.init(), ABC.takeRight(9), ABC.dropRight(-1)))
        .map(ByteString::utf8String)
        .containsExactly("bc", "ab", "abc", "abc");
    assertThat(ABC.endsWith(ABC.tail())).isTrue();
    assertThat(ABC.init().startsWith(ABC)).isFalse();
    assertThatThrownBy(() -> ABC.init().apply(2)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> ABC.take(0).head()).isInstanceOf(NoSuchElementException.class);
  }

  @Test
  void noSafeMethodSharesAWritableArray() {
    byte[] array = {1, 2, 3};
    ByteString whole = ByteString.fromArray(array);
    ByteString part = ByteString.fromArray(array, 0, 3);
    array[0] = 9;
    whole.toArray()[1] = 9;
    whole.toByteBuffer().put(2, (byte) 9);
    assertThat(whole).isEqualTo(part).containsExactly((byte) 1, (byte) 2, (byte) 3);
    assertThat(whole.asByteBuffer().isReadOnly()).isTrue();
    assertThat(whole.getByteBuffers()).allMatch(ByteBuffer::isReadOnly);
  }

  @Test
  void convertsToAndFromOtherForms() throws IOException {
    assertThat(ABC.encodeBase64().utf8String()).isEqualTo("YWJj");
    assertThat(ABC.encodeBase64().decodeBase64()).isEqualTo(ABC);
    assertThat(ByteString.fromByteBuffer(ABC.tail().asByteBuffer())).isEqualTo(ABC.tail());
    assertThat(ABC.tail().asInputStream().readAllBytes()).containsExactly(98, 99);
    assertThat(ABC.copyToBuffer(ByteBuffer.allocate(2))).isEqualTo(2);
    assertThat(ABC.toString()).isEqualTo("ByteString(97, 98, 99)");
    assertThat(ByteString.fromArray(new byte[103]).toString()).endsWith("0) and 3 more");
  }

  @Test
  void aBuilderKeepsOrderAndLeavesEarlierResultsAlone() {
    ByteStringBuilder builder = ByteString.createBuilder().putShort(0x0102, ByteOrder.BIG_ENDIAN);
    ByteString first = builder.result();
    builder.putByte((byte) 3).append(ABC).putInt(0x04050607, ByteOrder.LITTLE_ENDIAN);
    assertThat(builder.length()).isEqualTo(10);
    assertThat(builder.result()).isEqualTo(ByteString.fromInts(1, 2, 3, 97, 98, 99, 7, 6, 5, 4));
    assertThat(first).isEqualTo(ByteString.fromInts(1, 2));
  }

  @Test
  void aBuilderWritesFloatingPointNumbersAsABufferReadsThem() {
    ByteBuffer bytes =
        ByteString.createBuilder()
            .putFloat(1.5f, ByteOrder.BIG_ENDIAN)
            .putDouble(-0.1, ByteOrder.LITTLE_ENDIAN)
            .result()
            .asByteBuffer();
    assertThat(bytes.getFloat()).isEqualTo(1.5f);
    assertThat(bytes.order(ByteOrder.LITTLE_ENDIAN).getDouble()).isEqualTo(-0.1);
  }
}

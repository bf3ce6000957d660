package dev.weir.tests.fuzz;

import dev.weir.ByteString;
import dev.weir.io.Compression;
import dev.weir.stream.Flow;
import dev.weir.tests.fuzz.Input.Expected;
import dev.weir.tests.fuzz.Input.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.ZipException;

/**
 * Compares decompression with a reader of the whole file, of which the JDK inflates the bodies. The
 * file is the fuzzer's data or, since that seldom has the right checksums, that data compressed and
 * then damaged. So compression is checked on the way.
 */
public final class CompressionFuzzer {
  private static final String TRUNCATED = ".*truncated";
  private static final String CORRUPT = ".*(corrupt|dictionary).*";
  private static final String FOLLOWED = "Other bytes follow.*";

  private enum Format {
    GZIP,
    ZLIB,
    RAW
  }

  private final Input input;
  private final Format format;

  private CompressionFuzzer(Input input) {
    this.input = input;
    this.format = Format.values()[input.choose(3)];
  }

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    new CompressionFuzzer(new Input(bytes)).check();
  }

  private void check() throws IOException {
    byte[] file = input.flag() ? input.data() : damaged(compressed(input.data(64 * 1024)));
    Expected<ByteString> expected = expect(file);
    // Tiny chunks of a bomb would only take time.
    int maxChunk = Math.max(input.limit(), expected.elements().get(0).size() / 256);
    Flow<ByteString, ByteString, ?> flow =
        format == Format.GZIP
            ? Compression.gzipDecompress(maxChunk)
            : Compression.inflate(maxChunk, format == Format.RAW);
    for (List<ByteString> chunks : input.cuts(file)) {
      input.compare(
          chunks, joined(input.run(chunks, flow), maxChunk), ZipException.class, expected);
    }
  }

  private static Outcome<ByteString> joined(Outcome<ByteString> outcome, int maxChunk) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (ByteString chunk : outcome.elements()) {
      if (chunk.isEmpty() || chunk.size() > Math.min(maxChunk, 64 * 1024)) {
        throw new AssertionError("A chunk of " + chunk.size() + " bytes");
      }
      all.writeBytes(chunk.toArray());
    }
    return new Outcome<>(List.of(ByteString.fromArrayUnsafe(all.toByteArray())), outcome.failure());
  }

  private ByteString compressed(byte[] plain) throws IOException {
    int level = input.choose(11) - 1;
    boolean flush = input.flag();
    Flow<ByteString, ByteString, ?> flow =
        format == Format.GZIP
            ? Compression.gzip(level, flush)
            : Compression.deflate(level, format == Format.RAW, flush);
    List<ByteString> chunks = input.cuts(plain).get(1);
    Outcome<ByteString> outcome = joined(input.run(chunks, flow), Integer.MAX_VALUE);
    ByteString file = outcome.elements().get(0);
    Expected<ByteString> back = expect(file.toArray());
    if (outcome.failure() != null
        || !back.equals(new Expected<>(List.of(ByteString.fromArray(plain)), null))
        || (format == Format.GZIP && !Arrays.equals(plain, gunzippedByTheJdk(file)))) {
      throw new AssertionError("What was compressed reads as " + back, outcome.failure());
    }
    return file;
  }

  private static byte[] gunzippedByTheJdk(ByteString file) throws IOException {
    try (GZIPInputStream in = new GZIPInputStream(file.asInputStream())) {
      return in.readAllBytes();
    }
  }

  private byte[] damaged(ByteString member) {
    ByteString padding = ByteString.fromArray(new byte[input.choose(3)]);
    byte[] file = (input.flag() ? member.concat(padding).concat(member) : member).toArray();
    int at = (input.choose(256) * 256 + input.choose(256)) % file.length;
    if (input.flag()) {
      return Arrays.copyOf(file, at);
    }
    file[at] ^= (byte) input.choose(256);
    return file;
  }

  private Expected<ByteString> expect(byte[] file) {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    ByteBuffer in = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    String error = null;
    try {
      if (format == Format.GZIP) {
        readMembers(in, plain);
      } else if (in.hasRemaining()) {
        inflate(in, plain);
        require(!in.hasRemaining(), FOLLOWED);
      }
    } catch (BufferUnderflowException end) {
      error = TRUNCATED;
    } catch (ZipException refused) {
      error = refused.getMessage();
    }
    return new Expected<>(List.of(ByteString.fromArrayUnsafe(plain.toByteArray())), error);
  }

  private void readMembers(ByteBuffer in, ByteArrayOutputStream plain) throws ZipException {
    while (in.hasRemaining()) {
      if (in.position() > 0 && in.get(in.position()) == 0) {
        in.get();
        continue;
      }
      readHeader(in);
      int before = plain.size();
      long checksum = inflate(in, plain);
      require(in.getLong() == ((long) (plain.size() - before) << 32 | checksum), CORRUPT);
    }
  }

  private static void readHeader(ByteBuffer in) throws ZipException {
    int start = in.position();
    require(in.get() == 0x1F, start == 0 ? "Not in gzip format" : FOLLOWED);
    require(in.get() == (byte) 0x8B && in.get() == 8, "Not in gzip format");
    int flags = in.get() & 0xFF;
    require(flags < 32, ".*unknown flags");
    in.get(new byte[6]);
    if ((flags & 4) != 0) {
      in.get(new byte[in.getChar()]);
    }
    for (int texts = Integer.bitCount(flags & (8 | 16)); texts > 0; ) {
      texts -= in.get() == 0 ? 1 : 0;
    }
    CRC32 checksum = new CRC32();
    checksum.update(in.slice(start, in.position() - start));
    require((flags & 2) == 0 || in.getShort() == (short) checksum.getValue(), CORRUPT);
  }

  /** Returns the CRC-32 of what it added to {@code plain}. */
  private long inflate(ByteBuffer in, ByteArrayOutputStream plain) throws ZipException {
    Inflater inflater = new Inflater(format != Format.ZLIB);
    ByteBuffer piece = ByteBuffer.allocate(4096);
    CRC32 checksum = new CRC32();
    try {
      inflater.setInput(in);
      do {
        try {
          inflater.inflate(piece.clear());
        } finally {
          plain.write(piece.array(), 0, piece.position());
          checksum.update(piece.array(), 0, piece.position());
        }
      } while (!inflater.finished() && !piece.hasRemaining());
      require(!inflater.needsDictionary(), CORRUPT);
      require(inflater.finished(), TRUNCATED);
      return checksum.getValue();
    } catch (DataFormatException corrupt) {
      throw new ZipException(CORRUPT);
    } finally {
      inflater.end();
    }
  }

  private static void require(boolean condition, String error) throws ZipException {
    if (!condition) {
      throw new ZipException(error);
    }
  }
}

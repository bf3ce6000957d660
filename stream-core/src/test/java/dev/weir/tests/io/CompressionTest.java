package dev.weir.tests.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.ByteString;
import dev.weir.ByteStringBuilder;
import dev.weir.NotUsed;
import dev.weir.io.Compression;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.junit.jupiter.api.Test;

class CompressionTest extends ByteStreamTest {
  private static final Flow<ByteString, ByteString, NotUsed> GUNZIP =
      Compression.gzipDecompress(100);

  private static ByteString gzipped(ByteString plain) throws IOException {
    ByteStringBuilder builder = ByteString.createBuilder();
    try (OutputStream out = new GZIPOutputStream(builder.asOutputStream())) {
      out.write(plain.toArray());
    }
    return builder.result();
  }

  private ByteString through(ByteString input, Flow<ByteString, ByteString, ?> flow) {
    return joined(run(cut(input).via(flow)));
  }

  @Test
  void agreesWithTheJdkInBothDirections() {
    explore(
        24,
        run -> {
          RandomGenerator random = run.random();
          ByteString plain =
              randomBytes(
                  run.seed() < 3 ? (int) run.seed() * 90_000 : random.nextInt(3000),
                  1 + random.nextInt(256));
          int level = random.nextInt(-1, 10);
          ByteString gzip = through(plain, Compression.gzip(level, random.nextBoolean()));
          assertThat(new GZIPInputStream(gzip.asInputStream()).readAllBytes())
              .isEqualTo(plain.toArray());
          assertThat(through(gzipped(plain), GUNZIP)).isEqualTo(plain);

          boolean nowrap = random.nextBoolean();
          ByteString deflated =
              through(plain, Compression.deflate(level, nowrap, random.nextBoolean()));
          assertThat(
                  new InflaterInputStream(deflated.asInputStream(), new Inflater(nowrap))
                      .readAllBytes())
              .isEqualTo(plain.toArray());
          assertThat(through(deflated, Compression.inflate(1 + random.nextInt(99), nowrap)))
              .isEqualTo(plain);
          assertThat(discarded).isEmpty();
        });
  }

  @Test
  void readsSeveralMembersAndPadding() throws IOException {
    ByteString file =
        joined(
            List.of(
                gzipped(bytes("a")),
                gzipped(bytes("")),
                gzipped(bytes("b")),
                ByteString.fromInts(0, 0)));
    explore(20, run -> assertThat(through(file, GUNZIP)).isEqualTo(bytes("ab")));
  }

  @Test
  void readsPastEveryOptionalPartOfAHeader() throws IOException {
    ByteString header =
        ByteString.fromInts(0x1F, 0x8B, 8, 0x1E, 1, 2, 3, 4, 0, 3, 2, 0, 0, 0)
            .concat(bytes("name\0comment\0"));
    CRC32 checksum = new CRC32();
    checksum.update(header.toArray());
    ByteString file =
        ByteString.createBuilder()
            .append(header)
            .putShort((int) checksum.getValue(), ByteOrder.LITTLE_ENDIAN)
            .append(gzipped(bytes("text")).drop(10))
            .result();
    assertThat(failureOf(cut(flipped(file, 15)).via(GUNZIP)))
        .hasMessageContaining("header is corrupt");
    explore(20, run -> assertThat(through(file, GUNZIP)).isEqualTo(bytes("text")));
  }

  private static ByteString flipped(ByteString bytes, int index) {
    byte[] array = bytes.toArray();
    array[index] ^= 0x10;
    return ByteString.fromArrayUnsafe(array);
  }

  @Test
  void everyTruncationFails() throws IOException {
    ByteString gzip = gzipped(bytes("some text"));
    ByteString zlib = through(bytes("some text"), Compression.deflate());
    for (int size = 1; size < gzip.size(); size++) {
      assertThat(failureOf(cut(gzip.take(size)).via(GUNZIP)))
          .isInstanceOf(ZipException.class)
          .hasMessageContaining("truncated");
      assertThat(failureOf(cut(gzip.concat(gzip.take(size))).via(GUNZIP)))
          .hasMessageContaining("truncated");
    }
    for (int size = 1; size < zlib.size(); size++) {
      assertThat(failureOf(cut(zlib.take(size)).via(Compression.inflate(9))))
          .hasMessageContaining("truncated");
    }
  }

  @Test
  void corruptDataFailsAfterTheSameBytesInAnyChunks() {
    explore(
        40,
        run -> {
          ByteString gzip = gzipped(randomBytes(2000, 4));
          ByteString corrupt = flipped(gzip, run.random().nextInt(10, gzip.size() - 9));
          assertThat(inAnyChunks(corrupt, GUNZIP.mapConcat(chunk -> chunk)).failure())
              .contains("ZipException");
        });
  }

  @Test
  void otherBytesAreRefused() throws IOException {
    assertThat(earlyFailure(bytes("plain"), GUNZIP)).hasMessage("Not in gzip format");
    assertThat(earlyFailure(gzipped(bytes("a")).concat(bytes("x")), GUNZIP))
        .hasMessageContaining("follow the end");
    assertThatThrownBy(() -> Compression.gzip(10)).hasMessageStartingWith("level");
    assertThatThrownBy(() -> Compression.inflate(0)).hasMessageStartingWith("maxBytesPerChunk");
  }

  @Test
  void aHugeExpansionComesInBoundedChunksOnDemand() throws IOException {
    ByteString bomb = gzipped(ByteString.fromArrayUnsafe(new byte[4 << 20]));
    assertThat(run(Source.single(bomb).via(GUNZIP).take(3).map(ByteString::size)))
        .containsExactly(100, 100, 100);
    assertThat(((ByteString) discarded.get(0)).size()).isGreaterThan(bomb.size() - 100);
  }

  @Test
  void aFlushedChunkCanBeReadBeforeTheStreamEnds() {
    var probes =
        TestSource.<ByteString>create()
            .via(Compression.gzip())
            .via(GUNZIP)
            .toMat(TestSink.<ByteString>create(), Keep.both())
            .run(materializer);
    probes.second().request(2);
    probes.first().sendNext(bytes("now"));
    probes.second().expectNext(bytes("now"));
    probes.first().sendComplete();
    probes.second().expectComplete();
  }
}

package dev.weir.internal.operators.io;

import dev.weir.ByteString;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.internal.operators.SourceStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.SourceLogic;
import dev.weir.stage.StageReport;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows a name through the files that bear it in turn. It blocks, so it needs an island of its
 * own. The name is looked at even without demand, so that a slow reader skips no file.
 */
public final class FollowFile extends SourceStage<String, NotUsed> {
  /** See {@code FollowSettings}. */
  public record Options(
      boolean fromEnd,
      Duration pollInterval,
      Duration rotationWait,
      Charset charset,
      boolean replace,
      int maxLineBytes) {}

  private static final int MAX_OPEN_FILES = 65;

  /** Chunks without a whole line that are read in one go, before a cancellation gets its turn. */
  private static final int READS_PER_POLL = 64;

  private final Path path;
  private final Options options;

  public FollowFile(Path path, Options options) {
    super("followLines");
    this.path = path;
    this.options = options;
  }

  @Override
  public Pair<GraphStageLogic, NotUsed> createLogicAndMaterializedValue(Attributes attributes) {
    return Pair.create(new Logic(), NotUsed.getInstance());
  }

  /** A file that has borne the name. */
  private static final class Generation {
    final GrowingFile file;

    /** Whether it has been read to its end since a later file got bytes. */
    boolean left;

    long silentSince;

    Generation(GrowingFile file) {
      this.file = file;
    }
  }

  private final class Logic extends SourceLogic<String> {
    /** The oldest first. */
    private final List<Generation> generations = new ArrayList<>();

    private @Nullable GrowingFile reading;

    Logic() {
      super(shape());
    }

    @Override
    public void preStart() throws IOException {
      openIfNew();
      if (options.fromEnd() && !generations.isEmpty()) {
        generations.get(0).file.skipToLastLine();
      }
      scheduleWithFixedDelay("poll", options.pollInterval(), options.pollInterval());
    }

    @Override
    public void onTimer(Object key) throws Exception {
      openIfNew();
      if (isAvailable(out)) {
        onPull();
      }
    }

    @Override
    public @Nullable String poll() throws IOException {
      for (int reads = 0; reads < READS_PER_POLL; reads++) {
        String line = reading == null ? null : reading.pollLine();
        if (line != null) {
          return line;
        }
        reading = readOldestWithNews();
        if (reading == null) {
          return null;
        }
      }
      scheduleOnce("go on", Duration.ZERO);
      return null;
    }

    private @Nullable GrowingFile readOldestWithNews() throws IOException {
      for (int i = 0; i < generations.size(); i++) {
        Generation generation = generations.get(i);
        GrowingFile file = generation.file;
        // Asked before the read, which so gets all that was written before the writer moved on.
        boolean superseded = isSuperseded(i);
        long now = materializer().scheduler().nanoTime();
        if (file.readOn()) {
          generation.silentSince = now;
          return file;
        }
        if (!superseded) {
          return null;
        }
        boolean leaving = !generation.left;
        if (leaving) {
          generation.left = true;
          generation.silentSince = now;
        }
        boolean over =
            Duration.ofNanos(now - generation.silentSince).compareTo(options.rotationWait()) >= 0;
        if ((leaving || over) && file.flush()) {
          return file;
        }
        if (over) {
          generations.remove(i--);
          file.close();
        }
      }
      return null;
    }

    /**
     * A writer may keep to its file through any number of rotations, until it takes a later one.
     */
    private boolean isSuperseded(int index) throws IOException {
      for (Generation later : generations.subList(index + 1, generations.size())) {
        if (later.file.hasBytes()) {
          return true;
        }
      }
      // A quiet log must not gather open files for ever.
      return generations.size() - index > MAX_OPEN_FILES / 4;
    }

    private void openIfNew() throws IOException {
      try {
        Object identity = identity();
        for (int i = 0; i < generations.size(); i++) {
          if (generations.get(i).file.identity.equals(identity)) {
            generations.add(generations.remove(i)); // It may have been given its name back.
            return;
          }
        }
        open(identity);
      } catch (NoSuchFileException notYet) {
        // It is looked for again in the next round.
      }
    }

    private void open(Object identity) throws IOException {
      if (generations.size() == MAX_OPEN_FILES) {
        throw new FileSystemException(
            path.toString(),
            null,
            "the reader is more than " + (MAX_OPEN_FILES - 1) + " rotations behind");
      }
      FileChannel channel = FileChannel.open(path);
      boolean same = false;
      try {
        same = identity.equals(identity()); // Else it was rotated just now.
      } finally {
        if (!same) {
          channel.close();
        }
      }
      if (same) {
        generations.add(new Generation(new GrowingFile(channel, identity, options)));
      }
    }

    /** No other file can get the key of one that is still open. */
    private Object identity() throws IOException {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      if (!file.isRegularFile()) {
        throw new FileSystemException(path.toString(), null, "Not a regular file");
      }
      return Objects.requireNonNullElse(file.fileKey(), file.creationTime());
    }

    @Override
    public void report(StageReport report) {
      report.waitsFor(generations.isEmpty() ? path + " to exist" : path + " to grow");
    }

    @Override
    public void postStop() {
      for (Generation generation : generations) {
        ByteString unused = generation.file.unused();
        if (unused.nonEmpty()) {
          discard(unused);
        }
        try {
          generation.file.close();
        } catch (IOException failure) {
          reportFailure(failure);
        }
      }
    }
  }
}

package dev.weir.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** No stream library at all. */
final class JdkLibrary implements Library {
  @Override
  public long lines(Path log) throws IOException {
    long lengths = 0;
    try (BufferedReader reader = Files.newBufferedReader(log)) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        lengths += line.length();
      }
    }
    return lengths;
  }
}

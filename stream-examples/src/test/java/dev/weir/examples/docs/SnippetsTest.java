package dev.weir.examples.docs;

import static java.util.function.Predicate.not;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every Java block in the docs is an excerpt of a source file, so the build compiles it. */
class SnippetsTest {
  private static final Path ROOT = Path.of("..");

  /** Lines without their indentation, and without the blank ones. */
  private record Code(List<String> imports, List<String> body) {
    static Code of(List<String> lines) {
      List<String> kept = lines.stream().map(String::strip).filter(not(String::isEmpty)).toList();
      return new Code(
          kept.stream().filter(line -> line.startsWith("import ")).toList(),
          kept.stream().filter(line -> !line.startsWith("import ")).toList());
    }

    boolean contains(Code excerpt) {
      return imports.containsAll(excerpt.imports)
          && Collections.indexOfSubList(body, excerpt.body) >= 0;
    }
  }

  private record Block(String place, Code code) {}

  @Test
  void everyJavaBlockIsAnExcerpt() throws IOException {
    List<Block> blocks = new ArrayList<>();
    for (Path directory : List.of(ROOT, ROOT.resolve("docs"))) {
      for (Path page : files(directory, 1, ".md")) {
        blocks.addAll(blocks(ROOT.relativize(page).toString(), Files.readAllLines(page)));
      }
    }
    List<Code> sources = new ArrayList<>();
    for (Path pom : files(ROOT, 2, "pom.xml")) {
      if (Files.exists(pom.resolveSibling("src"))) {
        for (Path file : files(pom.resolveSibling("src"), Integer.MAX_VALUE, ".java")) {
          sources.add(Code.of(Files.readAllLines(file)));
        }
      }
    }
    assertThat(blocks).isNotEmpty();
    assertThat(strays(blocks, sources)).as("blocks that are in no .java file").isEmpty();
  }

  @Test
  void everyRecipeAndTheGuidesProgramAreShownWhole() throws IOException {
    List<Code> recipes = new ArrayList<>();
    for (String module : List.of("stream-cookbook", "stream-cookbook-25")) {
      for (Path file : files(ROOT.resolve(module + "/src/main"), Integer.MAX_VALUE, ".java")) {
        List<String> lines = Files.readAllLines(file);
        recipes.add(Code.of(lines.stream().filter(line -> !line.startsWith("package ")).toList()));
      }
    }
    List<Block> shown = new ArrayList<>();
    for (String page : List.of("docs/cookbook.md", "docs/guide.md")) {
      shown.addAll(blocks(page, Files.readAllLines(ROOT.resolve(page))));
    }
    assertThat(shown).extracting(Block::code).containsAll(recipes);
  }

  @Test
  void aBlockThatIsNoExcerptIsNamed() {
    List<Code> sources =
        List.of(Code.of(List.of("import a.A;", "  one();", "", "  two();", "  three();")));
    String page =
        """
        ```java
        one();
        two();
        ```
        - In a list:
          ```java
          one();
          three();
          ```
        ```sh
        other
        ```
        ```java
        import b.B;
        one();
        ```
        """;
    assertThat(strays(blocks("page.md", page.lines().toList()), sources))
        .containsExactly("page.md:6", "page.md:13");
  }

  private static List<String> strays(List<Block> blocks, List<Code> sources) {
    return blocks.stream()
        .filter(block -> sources.stream().noneMatch(source -> source.contains(block.code)))
        .map(Block::place)
        .toList();
  }

  private static List<Block> blocks(String page, List<String> lines) {
    List<Block> blocks = new ArrayList<>();
    for (int fence = 0; fence < lines.size(); fence++) {
      if (lines.get(fence).strip().matches("```java\\b.*")) {
        List<String> code =
            lines.stream().skip(fence + 1L).takeWhile(line -> !line.strip().equals("```")).toList();
        blocks.add(new Block(page + ":" + (fence + 1), Code.of(code)));
      }
    }
    return blocks;
  }

  private static List<Path> files(Path directory, int depth, String suffix) throws IOException {
    try (Stream<Path> all = Files.walk(directory, depth)) {
      return all.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
    }
  }
}

package dev.weir.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectionTest {
  private static Selection parse(String line) {
    return Selection.parse(List.of(line.split(" ")));
  }

  @Test
  void takesRowsGroupsAndLibraries() {
    Selection selection = parse("--quick --only rxjava pipelines restart merge");

    assertThat(selection.quick()).isTrue();
    assertThat(selection.labelsIn(Group.PIPELINES)).hasSize(10);
    assertThat(selection.labelsIn(Group.EVERYDAY)).containsExactly("merge");
    assertThat(selection.libraries("merge")).containsExactly("RxJava");
  }

  @Test
  void anOperatorThatPassesElementsOnBringsItsBaselines() {
    assertThat(parse("census:take census:groupBy").labels())
        .containsExactly(
            "census:twoMaps", "census:fourMaps", "census:take", "census:groupBy+mergeSubstreams");
  }

  @ParameterizedTest
  @CsvSource({
    "nothing, No row is called 'nothing'",
    "census:nothing, No row is called 'census:nothing'",
    "--only Other, No library is called 'Other'",
    "--only RxJava restart, None of these rows runs on [RxJava]",
    "--only, Usage"
  })
  void aMistakeIsNamed(String line, String message) {
    assertThatThrownBy(() -> parse(line)).hasMessageStartingWith(message);
  }
}

package dev.weir.bench;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the command line asks to measure.
 *
 * @param labels of rows, in the census too
 * @param only the libraries to measure, or none for all of each row's
 */
record Selection(Set<String> labels, List<String> only, boolean quick) {
  static final String USAGE =
      "Usage: ./bench [--quick] [--only LIBRARY,...] [ROW|GROUP...] | --saved | --publish [GROUP...]";

  static Selection parse(List<String> arguments) {
    Set<String> labels = new LinkedHashSet<>();
    List<String> only = new ArrayList<>();
    for (Iterator<String> words = arguments.iterator(); words.hasNext(); ) {
      String word = words.next();
      if (word.equals("--only") && words.hasNext()) {
        Stream.of(words.next().split(",", -1)).map(Selection::library).forEach(only::add);
      } else if (!word.startsWith("-")) {
        labels.addAll(labelsOf(word));
      } else if (!word.equals("--quick")) {
        throw new IllegalArgumentException(USAGE);
      }
    }
    if (labels.isEmpty()) {
      Stream.of(Group.values()).forEach(group -> labels.addAll(group.rowLabels()));
    }
    Selection selection = new Selection(labels, only, arguments.contains("--quick"));
    labels.removeIf(label -> selection.libraries(label).isEmpty());
    if (labels.isEmpty()) {
      throw new IllegalArgumentException("None of these rows runs on " + only);
    }
    return selection;
  }

  private static List<String> labelsOf(String word) {
    if (!word.startsWith(CensusRow.PREFIX)) {
      return Group.labelled(word)
          .map(Group::rowLabels)
          .orElseGet(() -> List.of(Row.labelled(word).label));
    }
    String name = word.substring(CensusRow.PREFIX.length());
    CensusRow row =
        CensusRow.all().stream()
            .filter(each -> each.name().equals(name) || each.operators().contains(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "No row is called '" + word + "'; there are " + Group.CENSUS.rowLabels()));
    // What an operator adds is the difference from these two.
    return row.passesOn()
        ? List.of(
            CensusRow.PREFIX + CensusRow.TWO_MAPS,
            CensusRow.PREFIX + CensusRow.FOUR_MAPS,
            row.label())
        : List.of(row.label());
  }

  private static String library(String name) {
    List<String> known =
        Stream.of(Row.values()).flatMap(row -> row.libraries().stream()).distinct().toList();
    return known.stream()
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "No library is called '" + name + "'; there are " + known));
  }

  /** Choosing Weir chooses its opt-in too. */
  List<String> libraries(String label) {
    return (label.startsWith(CensusRow.PREFIX)
            ? CensusRow.LIBRARIES
            : Row.labelled(label).libraries())
        .stream()
            .filter(library -> only.isEmpty() || only.stream().anyMatch(library::startsWith))
            .toList();
  }

  List<String> labelsIn(Group group) {
    return group.rowLabels().stream().filter(labels::contains).toList();
  }
}

package dev.weir.tests.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.tests.faults.Scenario.Pace;
import dev.weir.tests.faults.Scenario.Place;
import dev.weir.tests.support.CapturedLog;
import dev.weir.tests.support.Mode;
import dev.weir.tests.support.OperatorList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs every operator with every {@link Fault} at every moment of a short run, in each place and at
 * each pace, and holds it to the {@link Verdict}. A new operator needs one of the {@link Rows}.
 *
 * <p>{@code -Dweir.faults.seeds=N} runs more seeds, and specialized code too; {@code
 * -Dweir.faults.rows=TEXT} runs only the rows with that text in their name.
 */
class FaultInjectionTest {
  private static final int SEEDS = Integer.getInteger("weir.faults.seeds", 1);
  private static final String ONLY = System.getProperty("weir.faults.rows", "");

  /** Specializing all rows would use up the class copies that the JVM's other tests need. */
  private static final List<Mode> MODES =
      SEEDS == 1
          ? List.of(Mode.FUSED, Mode.UNFUSED)
          : List.of(Mode.FUSED, Mode.UNFUSED, Mode.SPECIALIZED);

  @RegisterExtension final CapturedLog log = new CapturedLog();

  static Stream<Row> rows() {
    return Rows.all().stream()
        .flatMap(section -> section.rows.stream())
        .filter(row -> row.name().contains(ONLY));
  }

  /** The list is held to the code by {@code OperatorListTest}. */
  @Test
  void everyOperatorHasARowOrAReason() throws IOException {
    Map<String, Set<String>> covered = new TreeMap<>();
    for (Rows rows : Rows.all()) {
      covered.computeIfAbsent(rows.section, section -> new TreeSet<>()).addAll(rows.covered);
    }
    assertThat(covered.keySet()).containsExactlyInAnyOrderElementsOf(OperatorList.sections());
    for (String section : covered.keySet()) {
      List<String> listed = OperatorList.namesUnder(section);
      // A name with Mat at its end makes the same stage as the name without.
      assertThat(listed.stream().filter(name -> !isMatFormOf(listed, name)))
          .as("the names under '%s' that have a row or a reason", section)
          .containsExactlyInAnyOrderElementsOf(covered.get(section));
    }
  }

  private static boolean isMatFormOf(List<String> names, String name) {
    return name.endsWith("Mat") && names.contains(name.substring(0, name.length() - 3));
  }

  @ParameterizedTest
  @MethodSource("rows")
  void noFaultEndsAsSuccessOrLosesAnElement(Row row) {
    scenarios(row).forEach(this::injectEachFault);
  }

  private static List<Scenario> scenarios(Row row) {
    List<Scenario> all = new ArrayList<>();
    for (Place place : Place.values()) {
      for (Pace pace : Pace.values()) {
        for (Mode mode : MODES) {
          for (int seed = 0; seed < SEEDS; seed++) {
            all.add(new Scenario(row, place, pace, mode, all.size()));
          }
        }
      }
    }
    return all;
  }

  private void injectEachFault(Scenario scenario) {
    Run clean = new Run(scenario, Fault.NONE, -1, log);
    Verdict.check(clean, clean);
    for (Fault fault : Fault.values()) {
      for (int point = 0;
          applies(fault, scenario) && point < clean.trigger.count(fault.moment);
          point++) {
        Verdict.check(new Run(scenario, fault, point, log), clean);
      }
    }
  }

  /** A source that is broken for good takes long to give up, so one scenario has to do. */
  private static boolean applies(Fault fault, Scenario scenario) {
    return fault != Fault.NONE
        && (!fault.lasts() || (scenario.place() == Place.ALONE && scenario.pace() == Pace.BRISK));
  }
}

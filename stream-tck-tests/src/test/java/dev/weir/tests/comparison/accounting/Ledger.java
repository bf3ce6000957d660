package dev.weir.tests.comparison.accounting;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.tests.comparison.Finding;
import dev.weir.tests.comparison.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The elements of one simulated run, and what its user code found wrong. For one thread. */
final class Ledger {
  private final List<Token> tokens = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();
  private int alarmAt = -1;
  private Runnable alarm = () -> {};

  Token make(Op op, int value) {
    return make(op, value, 1);
  }

  Token make(Op op, int value, int branches) {
    Token token = new Token(op.kind().name(), value, branches);
    tokens.add(token);
    if (tokens.size() == alarmAt) {
      alarm.run();
    }
    return token;
  }

  /** Runs the action from inside the stream, as it makes its {@code count}th element. */
  void whenMade(int count, Runnable action) {
    alarmAt = count;
    alarm = action;
  }

  void report(String check, String detail) {
    findings.add(new Finding(check, detail));
  }

  Attributes discardHook() {
    return Attributes.onDiscard(Object.class, Ledger::discarded);
  }

  private static void discarded(Object element) {
    if (element instanceof Token token) {
      token.fates.add(Token.DISCARDED);
    } else if (element instanceof List<?> list) {
      list.forEach(Ledger::discarded);
    } else if (element instanceof Pair<?, ?> pair) {
      discarded(pair.first());
      discarded(pair.second());
    }
  }

  Optional<Token> firstDiscarded() {
    return tokens.stream().filter(token -> token.fates.contains(Token.DISCARDED)).findFirst();
  }

  /** To be asked once every stage has stopped. */
  List<Finding> findings() {
    List<Finding> all = new ArrayList<>(findings);
    tokens.stream()
        .filter(token -> token.fates.isEmpty())
        .findFirst()
        .ifPresent(token -> all.add(new Finding("no element is lost", token.toString())));
    tokens.stream()
        .filter(token -> token.fates.size() > token.branches)
        .findFirst()
        .ifPresent(
            token -> all.add(new Finding("no element is accounted for twice", token.toString())));
    return all;
  }
}

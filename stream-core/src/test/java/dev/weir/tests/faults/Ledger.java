package dev.weir.tests.faults;

import dev.weir.Pair;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** What happened in one run. */
final class Ledger {
  final List<Token> tokens = new ArrayList<>();

  /** How often each resource was closed. */
  final List<AtomicInteger> resources = new ArrayList<>();

  /** All that reached the end of the stream, with lists, pairs and optionals taken apart. */
  final List<Object> output = new ArrayList<>();

  /** What says whether the stream succeeded. A sink that was never made has none. */
  final List<CompletableFuture<?>> results = new ArrayList<>();

  /** Those and all others. */
  final List<CompletableFuture<?>> futures = new ArrayList<>();

  /** How many elements each second sink has had. */
  final List<CompletableFuture<Integer>> sides = new ArrayList<>();

  final List<Throwable> logged = new ArrayList<>();

  /** Why the run did not come to its end, or null. */
  Throwable stuck;

  Token newToken() {
    Token token = new Token(tokens.size() + 1);
    tokens.add(token);
    return token;
  }

  void delivered(Object element) {
    eachToken(element, token -> token.delivered++);
  }

  void discarded(Object element) {
    eachToken(element, token -> token.discarded++);
  }

  void emitted(Object element) {
    delivered(element);
    eachPart(element, output::add);
  }

  private static void eachToken(Object element, Consumer<Token> action) {
    eachPart(
        element,
        part -> {
          if (part instanceof Token token) {
            action.accept(token);
          }
        });
  }

  private static void eachPart(Object element, Consumer<Object> action) {
    if (element instanceof Collection<?> parts) {
      parts.forEach(part -> eachPart(part, action));
    } else if (element instanceof Pair<?, ?> pair) {
      eachPart(pair.first(), action);
      eachPart(pair.second(), action);
    } else if (element instanceof Optional<?> optional) {
      optional.ifPresent(part -> eachPart(part, action));
    } else if (element != null) {
      action.accept(element);
    }
  }
}

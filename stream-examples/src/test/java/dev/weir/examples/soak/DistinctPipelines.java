package dev.weir.examples.soak;

import dev.weir.examples.soak.Ledger.Token;
import dev.weir.function.Function;
import dev.weir.stage.Materializer;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;

/**
 * Runs 10,000 pipelines in turn, each with a function of a class of its own. Now and then one is
 * replaced, as when an application reloads code, and its classes must then go.
 */
final class DistinctPipelines extends Load {
  static final int COUNT = 10_000;

  private final byte[] template;
  private final List<Function<Token, Token>> functions = new ArrayList<>();
  private volatile long runs;

  /** {@code eager} must specialize at once, so that every pipeline asks for copies. */
  DistinctPipelines(Materializer eager) throws IOException {
    super("distinct pipelines", eager);
    try (InputStream in = Identity.class.getResourceAsStream("DistinctPipelines$Identity.class")) {
      template = in.readAllBytes();
    }
  }

  /** Any thread may call. */
  boolean haveAllRun() {
    return runs >= COUNT;
  }

  @Override
  void round() throws Exception {
    List<CompletionStage<?>> ends = new ArrayList<>();
    long run = runs;
    for (; ends.size() < 200; run++) {
      int index = (int) (run % COUNT);
      if (run < COUNT) {
        functions.add(newFunction());
      } else if (upTo(50) == 1) {
        functions.set(index, newFunction());
      }
      ends.add(deliver(ledger.tokens().take(100).map(functions.get(index))));
    }
    awaitAll(ends);
    runs = run;
  }

  @SuppressWarnings("unchecked")
  private Function<Token, Token> newFunction() throws ReflectiveOperationException {
    Class<?> type = MethodHandles.lookup().defineHiddenClass(template, true).lookupClass();
    return (Function<Token, Token>) type.getDeclaredConstructor().newInstance();
  }

  static final class Identity implements Function<Token, Token> {
    @Override
    public Token apply(Token token) {
      return token;
    }
  }
}

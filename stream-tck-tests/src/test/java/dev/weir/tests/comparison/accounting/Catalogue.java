package dev.weir.tests.comparison.accounting;

import dev.weir.NotUsed;
import dev.weir.stream.Flow;
import dev.weir.stream.Source;
import dev.weir.tests.comparison.Decider;
import dev.weir.tests.comparison.Kind;
import dev.weir.tests.comparison.Op;
import dev.weir.tests.comparison.Probe;
import dev.weir.tests.comparison.Trait;
import dev.weir.tests.comparison.weir.Blueprints;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/** The operators on tokens, bound to the ledger of one run. */
final class Catalogue {
  interface Start extends BiFunction<Op, Integer, Source<Token, ?>> {}

  interface Extension
      extends BiFunction<Flow<Token, Token, NotUsed>, Op, Flow<Token, Token, NotUsed>> {}

  final Ledger ledger = new Ledger();
  private final List<Kind> kinds = new ArrayList<>();
  private final Map<String, Start> sources = new HashMap<>();
  private final Map<String, Extension> flows = new HashMap<>();
  private final Map<Probe, Witness> witnesses = new LinkedHashMap<>();

  static Catalogue create() {
    Catalogue catalogue = new Catalogue();
    new LinearTokenOperators(catalogue).register();
    new NestingTokenOperators(catalogue).register();
    return catalogue;
  }

  private Catalogue() {}

  List<Kind> kinds() {
    return kinds;
  }

  void start(String name, Start start, Trait... traits) {
    kinds.add(new Kind(name, EnumSet.of(Trait.SOURCE, traits)));
    sources.put(name, start);
  }

  void add(String name, Extension extension, Trait... traits) {
    kinds.add(new Kind(name, Set.of(traits)));
    flows.put(name, extension);
  }

  Witness witness(Op op) {
    return witnesses.computeIfAbsent(op.probe(), probe -> new Witness(op, ledger));
  }

  Source<Token, ?> source(List<Op> ops, int from) {
    Source<Token, ?> source = sources.get(ops.get(0).kind().name()).apply(ops.get(0), from);
    return ops.size() == 1 ? source : source.via(flow(ops.subList(1, ops.size())));
  }

  Flow<Token, Token, NotUsed> flow(List<Op> ops) {
    Flow<Token, Token, NotUsed> flow = Flow.create();
    for (Op op : ops) {
      Extension extension = flows.get(op.kind().name());
      flow =
          op.decider() == Decider.INHERITED
              ? extension.apply(flow, op)
              : flow.via(Blueprints.supervised(extension.apply(Flow.create(), op), op.decider()));
    }
    return flow;
  }
}

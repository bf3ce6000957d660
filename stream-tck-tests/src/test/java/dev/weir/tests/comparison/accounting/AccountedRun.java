package dev.weir.tests.comparison.accounting;

import dev.weir.stage.Materializer;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.SharedKillSwitch;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import dev.weir.tests.comparison.Consumer;
import dev.weir.tests.comparison.Finding;
import dev.weir.tests.comparison.Journal;
import dev.weir.tests.comparison.Op;
import dev.weir.tests.comparison.Outcome;
import dev.weir.tests.comparison.Pipeline;
import dev.weir.tests.comparison.Planned;
import dev.weir.tests.comparison.Runs;
import dev.weir.tests.comparison.Setup;
import dev.weir.tests.comparison.accounting.Ending.Event;
import dev.weir.tests.comparison.weir.Blueprints;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One simulated run of a pipeline of tokens. */
final class AccountedRun {
  private final Catalogue catalogue = Catalogue.create();
  private final SharedKillSwitch upstream = KillSwitches.shared("upstream");
  private final SharedKillSwitch downstream = KillSwitches.shared("downstream");
  private final Setup setup;
  private final Ending ending;
  private final Journal journal;
  private final Outcome outcome;

  AccountedRun(Pipeline pipeline, Ending ending, Setup setup) {
    Simulation simulation = Simulation.create(pipeline.seed());
    this.setup = setup;
    this.ending = ending;
    this.journal = Journal.of(pipeline, Runs.later(simulation));
    Setup hooked =
        new Setup(
            setup.name(),
            builder -> setup.configure().apply(builder).attributes(catalogue.ledger.discardHook()));
    this.outcome = Runs.simulate(pipeline, hooked, simulation, this::start);
  }

  private void start(Consumer consumer, Materializer materializer) {
    List<Op> ops = journal.ops();
    Source<Token, ?> source = catalogue.source(ops.subList(0, 1), 0);
    if (ending.atRest()) {
      source = source.concatLazy(Source.<Token>never());
      // No other timer falls due at this odd time, so every stage waits.
      materializer
          .scheduler()
          .scheduleOnce(
              Duration.ofMillis(ending.count()).plusNanos(7), () -> endAtRest(materializer));
    } else {
      catalogue.ledger.whenMade(ending.count(), () -> end(materializer));
    }
    if (ending.event() == Event.UPSTREAM_FAILS) {
      source = source.via(upstream.<Token>flow());
    }
    source = source.via(catalogue.flow(ops.subList(1, ops.size())));
    if (ending.event() == Event.DOWNSTREAM_CANCELS || ending.event() == Event.DOWNSTREAM_FAILS) {
      source = source.via(downstream.<Token>flow());
    }
    Blueprints.consume(source.map(Token::use), consumer, materializer);
  }

  private void endAtRest(Materializer materializer) {
    if (ending.event() == Event.UPSTREAM_FAILS) {
      for (Op op : journal.ops()) {
        materializer
            .scheduler()
            .scheduleOnce(Duration.ofNanos(1), catalogue.witness(op).expectFailure());
      }
    }
    end(materializer);
  }

  private void end(Materializer materializer) {
    switch (ending.event()) {
      case UPSTREAM_FAILS -> upstream.abort(new Planned("upstream"));
      case DOWNSTREAM_CANCELS -> downstream.shutdown();
      case DOWNSTREAM_FAILS -> downstream.abort(new Planned("downstream"));
      case MATERIALIZER_SHUTS_DOWN -> materializer.shutdown();
      case NONE -> {}
    }
  }

  String name() {
    return setup.name();
  }

  Outcome outcome() {
    return outcome;
  }

  Optional<Token> firstDiscarded() {
    return catalogue.ledger.firstDiscarded();
  }

  List<Finding> findings() {
    if (outcome.broken()) {
      return List.of(new Finding("a stream ends, and leaves no stage", outcome.end()));
    }
    Op.all(journal.ops()).forEach(op -> catalogue.witness(op).checkCompletions());
    List<Finding> findings = new ArrayList<>(catalogue.ledger.findings());
    findings.addAll(journal.unbalancedResources("at the end"));
    boolean abrupt =
        ending.event() == Event.MATERIALIZER_SHUTS_DOWN && outcome.end().contains("Abrupt");
    // A planned failure is named by its message, and any other by its class.
    if (outcome.failed() && outcome.end().matches(".*(Exception|Error).*") && !abrupt) {
      findings.add(new Finding("no failure but a planned one", outcome.end()));
    }
    return findings;
  }
}

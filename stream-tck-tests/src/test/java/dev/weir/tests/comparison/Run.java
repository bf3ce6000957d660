package dev.weir.tests.comparison;

/** What the consumer and the operators saw in one run of a pipeline. */
record Run(String name, Outcome outcome, Journal journal) {}

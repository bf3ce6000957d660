package dev.weir.tests.faults;

final class SubstreamRows extends Rows {
  SubstreamRows() {
    super("Substreams");
    flow(
        "mergeSubstreams",
        (f, r) -> f.groupBy(2, Token::isEven).mapAsync(2, r::later).mergeSubstreams());
    flow(
        "mergeSubstreamsWithParallelism",
        (f, r) -> f.splitAfter(t -> true).mapAsync(1, r::later).mergeSubstreamsWithParallelism(2));
    flow(
        "concatSubstreams",
        (f, r) -> f.splitWhen(Token::isEven).grouped(2).map(r::call).concatSubstreams());
    without("it adds no stage", "upcast");
  }
}

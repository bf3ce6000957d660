package dev.weir.bench;

import static dev.weir.bench.Everyday.MINUTE;
import static dev.weir.bench.Library.BUFFER;
import static dev.weir.bench.Library.PARALLELISM;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.Pair;
import dev.weir.bench.Orders.InvalidOrder;
import dev.weir.bench.Orders.Order;
import dev.weir.graph.FanInShape2;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanInShape;
import dev.weir.graph.UniformFanOutShape;
import dev.weir.stream.Broadcast;
import dev.weir.stream.Flow;
import dev.weir.stream.GraphDSL;
import dev.weir.stream.Keep;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.Merge;
import dev.weir.stream.Partition;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.stream.ZipWith;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;

/** The whole pipelines. The build ports this file to Pekko. */
final class WeirPipelines implements Pipelines {
  private final WeirLibrary library;

  WeirPipelines(WeirLibrary library) {
    this.library = library;
  }

  @Override
  public long importFile(Orders orders) {
    return library.sum(
        Source.from(orders.csv)
            .via(KillSwitches.single())
            .drop(1)
            .map(Order::parse)
            .filter(Order::isValid)
            .map(Order::value)
            .grouped(IMPORT_BATCH)
            .mapAsync(PARALLELISM, Orders::store)
            .idleTimeout(MINUTE));
  }

  @Override
  public long ledger(Orders orders) {
    return library.sum(
        Source.from(orders.all)
            .filter(Order::isValid)
            .map(Order::value)
            .scan(0, Orders::nextBalance)
            .sliding(WINDOW, 1)
            .filter(window -> window.size() == WINDOW)
            .map(Batches::peak)
            .dropRepeated());
  }

  @Override
  public long shops(Orders orders) {
    List<Source<Integer, NotUsed>> shops =
        orders.shops.stream()
            .map(shop -> Source.from(shop).filter(Order::isValid).map(Order::value))
            .toList();
    return library.sum(
        shops
            .get(0)
            .mergeAll(List.copyOf(shops.subList(1, shops.size())), false)
            .via(KillSwitches.single())
            .buffer(BUFFER, OverflowStrategy.backpressure())
            .groupedWithin(BATCH, MINUTE)
            .map(Batches::total)
            .idleTimeout(MINUTE));
  }

  @Override
  public long reconcile(Orders orders) {
    int half = orders.all.size() / 2;
    return library.sum(
        Source.from(orders.all.subList(0, half))
            .concat(Source.from(orders.all.subList(half, orders.all.size())))
            .map(Order::value)
            .zipWith(Source.from(orders.payments), (due, paid) -> due - paid)
            .filter(debt -> debt > 0)
            .grouped(BATCH)
            .map(Batches::peak));
  }

  @Override
  public long dispatch(Orders orders) {
    Graph<FlowShape<Order, Integer>, NotUsed> postage =
        GraphDSL.create(
            graph -> {
              UniformFanOutShape<Order, Order> carriers =
                  graph.add(Partition.create(Order.class, 3, Order::carrier));
              UniformFanInShape<Integer, Integer> merge = graph.add(Merge.create(3));
              Flow<Order, Order, NotUsed> lane = Flow.create();
              List<Flow<Order, Integer, NotUsed>> lanes =
                  List.of(
                      lane.map(order -> 150),
                      lane.map(order -> 400 + order.quantity()),
                      lane.filter(order -> order.value() <= LARGE)
                          .map(order -> order.value() / 10));
              lanes.forEach(each -> graph.from(carriers).via(graph.add(each)).toFanIn(merge));
              return FlowShape.of(carriers.in(), merge.out());
            });
    List<Sum> sums = Sum.several(3);
    Sink<Order, CompletionStage<Done>> rejects = Sink.foreach(order -> sums.get(0).add(order.id()));
    Sink<Integer, CompletionStage<Done>> audit = Sink.foreach(sums.get(1)::add);
    Pair<Pair<CompletionStage<Done>, CompletionStage<Done>>, CompletionStage<Done>> ends =
        Source.from(orders.all)
            .via(KillSwitches.single())
            .divertToMat(rejects, order -> !order.isValid(), Keep.right())
            .via(postage)
            .alsoToMat(audit, Keep.both())
            .toMat(Sink.foreach(sums.get(2)::add), Keep.both())
            .run(library.materializer);
    List.of(ends.first().first(), ends.first().second(), ends.second()).forEach(WeirLibrary::join);
    return Sum.of(sums);
  }

  @Override
  public long dashboard(Orders orders) {
    Graph<FlowShape<Order, Integer>, NotUsed> figures =
        GraphDSL.create(
            graph -> {
              UniformFanOutShape<Order, Order> both = graph.add(Broadcast.create(2));
              FanInShape2<Integer, Integer, Integer> zip =
                  graph.add(ZipWith.create((Integer peak, Integer items) -> peak - items));
              Flow<Order, Order, NotUsed> lane = Flow.create();
              graph
                  .from(both)
                  .via(graph.add(lane.map(Order::value).grouped(BATCH).map(Batches::peak)))
                  .toInlet(zip.in0());
              graph
                  .from(both)
                  .via(graph.add(lane.map(Order::quantity).grouped(BATCH).map(Batches::total)))
                  .toInlet(zip.in1());
              return FlowShape.of(both.in(), zip.out());
            });
    return library.sum(
        Source.from(orders.all).filter(Order::isValid).via(figures).idleTimeout(MINUTE));
  }

  @Override
  public long paging(Orders orders) {
    return library.sum(
        Source.<Integer, List<Order>>unfold(
                0,
                page ->
                    page < orders.pages.size()
                        ? Optional.of(Pair.create(page + 1, orders.pages.get(page)))
                        : Optional.empty())
            .idleTimeout(MINUTE)
            .buffer(2, OverflowStrategy.backpressure())
            .flatMapConcat(page -> Source.from(page).filter(Order::isValid))
            .map(Order::value)
            .grouped(BATCH)
            .map(Batches::peak));
  }

  @Override
  public long customers(Orders orders) {
    return library.sum(
        Source.from(orders.all)
            .via(KillSwitches.single())
            .filter(Order::isValid)
            .groupBy(Orders.CUSTOMERS, Order::customer)
            .map(Order::value)
            .grouped(ORDERS_PER_WINDOW)
            .map(Batches::peak)
            .mergeSubstreams()
            .filter(peak -> peak > LARGE));
  }

  @Override
  public long invoices(Orders orders) {
    return library.sum(
        Source.from(orders.baskets)
            .flatMapConcat(
                basket ->
                    Source.single(FEE)
                        .concat(
                            Source.from(basket)
                                .zipWith(
                                    Source.range(1, basket.size()),
                                    (order, line) -> order.value() / line)
                                .take(LINES_PER_INVOICE)))
            .filter(amount -> amount > 0)
            .grouped(BATCH)
            .map(Batches::peak));
  }

  @Override
  public long picking(Orders orders) {
    return library.sum(
        Source.from(orders.baskets)
            .flatMapMerge(
                PARALLELISM,
                basket ->
                    Source.from(basket)
                        .map(Order::checked)
                        .recover(InvalidOrder.class, () -> Order.STAND_IN)
                        .flatMapConcat(
                            order ->
                                Source.range(1, order.quantity())
                                    .map(item -> order.price() + item)))
            .groupedWithin(BATCH, MINUTE)
            .map(Batches::total));
  }
}

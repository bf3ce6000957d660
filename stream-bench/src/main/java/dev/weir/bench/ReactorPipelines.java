package dev.weir.bench;

import static dev.weir.bench.Everyday.MINUTE;
import static dev.weir.bench.Library.BUFFER;
import static dev.weir.bench.Library.PARALLELISM;
import static dev.weir.bench.ReactorLibrary.sum;

import dev.weir.bench.Orders.InvalidOrder;
import dev.weir.bench.Orders.Order;
import java.util.List;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** The whole pipelines in Reactor. */
final class ReactorPipelines implements Pipelines {
  private static Mono<Void> killSwitch() {
    return Sinks.<Void>empty().asMono();
  }

  @Override
  public long importFile(Orders orders) {
    return sum(
        Flux.fromIterable(orders.csv)
            .takeUntilOther(killSwitch())
            .skip(1)
            .map(Order::parse)
            .filter(Order::isValid)
            .map(Order::value)
            .buffer(IMPORT_BATCH)
            .flatMapSequential(batch -> Mono.fromFuture(Orders.store(batch)), PARALLELISM, 1)
            .timeout(MINUTE));
  }

  @Override
  public long ledger(Orders orders) {
    return sum(
        Flux.fromIterable(orders.all)
            .filter(Order::isValid)
            .map(Order::value)
            .scan(0, Orders::nextBalance)
            .buffer(WINDOW, 1)
            .filter(window -> window.size() == WINDOW)
            .map(Batches::peak)
            .distinctUntilChanged());
  }

  @Override
  public long shops(Orders orders) {
    return sum(
        Flux.merge(
                orders.shops.stream()
                    .map(shop -> Flux.fromIterable(shop).filter(Order::isValid).map(Order::value))
                    .toList())
            .takeUntilOther(killSwitch())
            .limitRate(BUFFER)
            .bufferTimeout(BATCH, MINUTE)
            .map(Batches::total)
            .timeout(MINUTE));
  }

  @Override
  public long reconcile(Orders orders) {
    int half = orders.all.size() / 2;
    return sum(
        Flux.fromIterable(orders.all.subList(0, half))
            .concatWith(Flux.fromIterable(orders.all.subList(half, orders.all.size())))
            .map(Order::value)
            .zipWith(Flux.fromIterable(orders.payments), BUFFER, (due, paid) -> due - paid)
            .filter(debt -> debt > 0)
            .buffer(BATCH)
            .map(Batches::peak));
  }

  @Override
  public long dispatch(Orders orders) {
    Sum rejects = new Sum();
    Sum audit = new Sum();
    long postage =
        sum(
            Flux.fromIterable(orders.all)
                .takeUntilOther(killSwitch())
                .doOnNext(
                    order -> {
                      if (!order.isValid()) {
                        rejects.add(order.id());
                      }
                    })
                .filter(Order::isValid)
                .groupBy(Order::carrier)
                .flatMap(
                    lane ->
                        switch (lane.key()) {
                          case 0 -> lane.map(order -> 150);
                          case 1 -> lane.map(order -> 400 + order.quantity());
                          default ->
                              lane.filter(order -> order.value() <= LARGE)
                                  .map(order -> order.value() / 10);
                        })
                .doOnNext(audit::add));
    return postage + rejects.total + audit.total;
  }

  @Override
  public long dashboard(Orders orders) {
    Flux<Order> shared =
        Flux.fromIterable(orders.all).filter(Order::isValid).publish(BUFFER).autoConnect(2);
    return sum(
        Flux.zip(
                shared.map(Order::value).buffer(BATCH).map(Batches::peak),
                shared.map(Order::quantity).buffer(BATCH).map(Batches::total),
                (peak, items) -> peak - items)
            .timeout(MINUTE));
  }

  @Override
  public long paging(Orders orders) {
    return sum(
        Flux.<List<Order>, Integer>generate(
                () -> 0,
                (page, pages) -> {
                  if (page < orders.pages.size()) {
                    pages.next(orders.pages.get(page));
                  } else {
                    pages.complete();
                  }
                  return page + 1;
                })
            .timeout(MINUTE)
            .concatMap(page -> Flux.fromIterable(page).filter(Order::isValid), 2)
            .map(Order::value)
            .buffer(BATCH)
            .map(Batches::peak));
  }

  @Override
  public long customers(Orders orders) {
    return sum(
        Flux.fromIterable(orders.all)
            .takeUntilOther(killSwitch())
            .filter(Order::isValid)
            .groupBy(Order::customer)
            .flatMap(
                own -> own.map(Order::value).buffer(ORDERS_PER_WINDOW).map(Batches::peak),
                Orders.CUSTOMERS)
            .filter(peak -> peak > LARGE));
  }

  @Override
  public long invoices(Orders orders) {
    return sum(
        Flux.fromIterable(orders.baskets)
            .concatMap(
                basket ->
                    Flux.just(FEE)
                        .concatWith(
                            Flux.fromIterable(basket)
                                .zipWith(
                                    Flux.range(1, basket.size()),
                                    (order, line) -> order.value() / line)
                                .take(LINES_PER_INVOICE)))
            .filter(amount -> amount > 0)
            .buffer(BATCH)
            .map(Batches::peak));
  }

  @Override
  public long picking(Orders orders) {
    return sum(
        Flux.fromIterable(orders.baskets)
            .flatMap(
                basket ->
                    Flux.fromIterable(basket)
                        .map(Order::checked)
                        .onErrorReturn(InvalidOrder.class, Order.STAND_IN)
                        .concatMap(
                            order ->
                                Flux.range(1, order.quantity()).map(item -> order.price() + item)),
                PARALLELISM)
            .bufferTimeout(BATCH, MINUTE)
            .map(Batches::total));
  }
}

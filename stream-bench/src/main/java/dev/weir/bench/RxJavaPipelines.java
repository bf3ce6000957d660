package dev.weir.bench;

import static dev.weir.bench.Library.BUFFER;
import static dev.weir.bench.Library.PARALLELISM;
import static dev.weir.bench.RxJavaLibrary.sum;
import static java.util.concurrent.TimeUnit.MINUTES;

import dev.weir.bench.Orders.Order;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.processors.PublishProcessor;
import java.util.List;

/** The whole pipelines in RxJava. */
final class RxJavaPipelines implements Pipelines {
  private static Flowable<Boolean> killSwitch() {
    return PublishProcessor.create();
  }

  @Override
  public long importFile(Orders orders) {
    return sum(
        Flowable.fromIterable(orders.csv)
            .takeUntil(killSwitch())
            .skip(1)
            .map(Order::parse)
            .filter(Order::isValid)
            .map(Order::value)
            .buffer(IMPORT_BATCH)
            .concatMapEager(
                batch -> Flowable.fromCompletionStage(Orders.store(batch)), PARALLELISM, 1)
            .timeout(1, MINUTES));
  }

  @Override
  public long ledger(Orders orders) {
    return sum(
        Flowable.fromIterable(orders.all)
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
        Flowable.merge(
                orders.shops.stream()
                    .map(
                        shop ->
                            Flowable.fromIterable(shop).filter(Order::isValid).map(Order::value))
                    .toList())
            .takeUntil(killSwitch())
            .rebatchRequests(BUFFER)
            .buffer(1, MINUTES, BATCH)
            .map(Batches::total)
            .timeout(1, MINUTES));
  }

  @Override
  public long reconcile(Orders orders) {
    int half = orders.all.size() / 2;
    return sum(
        Flowable.fromIterable(orders.all.subList(0, half))
            .concatWith(Flowable.fromIterable(orders.all.subList(half, orders.all.size())))
            .map(Order::value)
            .zipWith(
                Flowable.fromIterable(orders.payments), (due, paid) -> due - paid, false, BUFFER)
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
            Flowable.fromIterable(orders.all)
                .takeUntil(killSwitch())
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
                        switch (lane.getKey()) {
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
    Flowable<Order> shared =
        Flowable.fromIterable(orders.all).filter(Order::isValid).publish(BUFFER).autoConnect(2);
    return sum(
        Flowable.zip(
                shared.map(Order::value).buffer(BATCH).map(Batches::peak),
                shared.map(Order::quantity).buffer(BATCH).map(Batches::total),
                (peak, items) -> peak - items)
            .timeout(1, MINUTES));
  }

  @Override
  public long paging(Orders orders) {
    return sum(
        Flowable.<List<Order>, Integer>generate(
                () -> 0,
                (page, pages) -> {
                  if (page < orders.pages.size()) {
                    pages.onNext(orders.pages.get(page));
                  } else {
                    pages.onComplete();
                  }
                  return page + 1;
                })
            .timeout(1, MINUTES)
            .concatMap(page -> Flowable.fromIterable(page).filter(Order::isValid), 2)
            .map(Order::value)
            .buffer(BATCH)
            .map(Batches::peak));
  }

  @Override
  public long customers(Orders orders) {
    return sum(
        Flowable.fromIterable(orders.all)
            .takeUntil(killSwitch())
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
        Flowable.fromIterable(orders.baskets)
            .concatMap(
                basket ->
                    Flowable.just(FEE)
                        .concatWith(
                            Flowable.fromIterable(basket)
                                .zipWith(
                                    Flowable.range(1, basket.size()),
                                    (order, line) -> order.value() / line)
                                .take(LINES_PER_INVOICE)))
            .filter(amount -> amount > 0)
            .buffer(BATCH)
            .map(Batches::peak));
  }

  @Override
  public long picking(Orders orders) {
    return sum(
        Flowable.fromIterable(orders.baskets)
            .flatMap(
                basket ->
                    Flowable.fromIterable(basket)
                        .map(Order::checked)
                        .onErrorReturnItem(Order.STAND_IN)
                        .concatMap(
                            order ->
                                Flowable.range(1, order.quantity())
                                    .map(item -> order.price() + item)),
                PARALLELISM)
            .buffer(1, MINUTES, BATCH)
            .map(Batches::total));
  }
}

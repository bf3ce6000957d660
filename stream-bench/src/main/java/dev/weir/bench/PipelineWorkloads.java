package dev.weir.bench;

import static dev.weir.bench.Pipelines.BATCH;

import dev.weir.bench.Orders.Order;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongBiFunction;
import java.util.stream.Collectors;

/** The expected result of each pipeline, worked out without any of the libraries. */
final class PipelineWorkloads {
  private final Library library;
  private final Orders orders;
  private final List<Order> valid;
  private final List<Integer> values;

  PipelineWorkloads(Library library, int size) {
    this.library = library;
    orders = new Orders(size);
    valid = orders.all.stream().filter(Order::isValid).toList();
    values = valid.stream().map(Order::value).toList();
  }

  Workload of(Row row) {
    return switch (row) {
      case IMPORT ->
          workload(
              Pipelines::importFile,
              inBatches(values, Pipelines.IMPORT_BATCH, batch -> Orders.store(batch).join()));
      case LEDGER -> workload(Pipelines::ledger, ledger());
      case SHOPS -> workload(Pipelines::shops, Workload.total(values));
      case RECONCILE -> workload(Pipelines::reconcile, reconcile());
      case DISPATCH -> workload(Pipelines::dispatch, dispatch());
      case DASHBOARD -> workload(Pipelines::dashboard, dashboard());
      case PAGING -> workload(Pipelines::paging, inBatches(values, BATCH, Batches::peak));
      case CUSTOMERS -> workload(Pipelines::customers, customers());
      case INVOICES -> workload(Pipelines::invoices, invoices());
      case PICKING -> workload(Pipelines::picking, picking());
      default -> throw new IllegalArgumentException(row + " is no pipeline");
    };
  }

  private Workload workload(ToLongBiFunction<Pipelines, Orders> run, long expected) {
    return new Workload(
        () -> run.applyAsLong(library.pipelines(), orders), expected, orders.all.size());
  }

  private long ledger() {
    List<Integer> balances = new ArrayList<>(List.of(0));
    values.forEach(
        value -> balances.add(Orders.nextBalance(balances.get(balances.size() - 1), value)));
    long total = 0;
    int previous = -1;
    for (int end = Pipelines.WINDOW; end <= balances.size(); end++) {
      int peak = Batches.peak(balances.subList(end - Pipelines.WINDOW, end));
      total += peak == previous ? 0 : peak;
      previous = peak;
    }
    return total;
  }

  private long reconcile() {
    List<Integer> debts = new ArrayList<>();
    for (int i = 0; i < orders.all.size(); i++) {
      debts.add(orders.all.get(i).value() - orders.payments.get(i));
    }
    return inBatches(debts.stream().filter(debt -> debt > 0).toList(), BATCH, Batches::peak);
  }

  private long dispatch() {
    long rejected =
        orders.all.stream().filter(order -> !order.isValid()).mapToLong(Order::id).sum();
    long postage =
        valid.stream()
            .mapToLong(
                order ->
                    switch (order.carrier()) {
                      case 0 -> 150;
                      case 1 -> 400 + order.quantity();
                      default -> order.value() > Pipelines.LARGE ? 0 : order.value() / 10;
                    })
            .sum();
    return rejected + 2 * postage;
  }

  private long dashboard() {
    List<Integer> quantities = valid.stream().map(Order::quantity).toList();
    return inBatches(values, BATCH, Batches::peak) - Workload.total(quantities);
  }

  private long customers() {
    return valid.stream()
        .collect(
            Collectors.groupingBy(
                Order::customer, Collectors.mapping(Order::value, Collectors.toList())))
        .values()
        .stream()
        .mapToLong(
            own ->
                inBatches(
                    own,
                    Pipelines.ORDERS_PER_WINDOW,
                    window -> Batches.peak(window) > Pipelines.LARGE ? Batches.peak(window) : 0))
        .sum();
  }

  private long invoices() {
    List<Integer> amounts = new ArrayList<>();
    for (List<Order> basket : orders.baskets) {
      amounts.add(Pipelines.FEE);
      for (int line = 1; line <= Pipelines.LINES_PER_INVOICE; line++) {
        amounts.add(basket.get(line - 1).value() / line);
      }
    }
    return inBatches(amounts.stream().filter(amount -> amount > 0).toList(), BATCH, Batches::peak);
  }

  private long picking() {
    long total = 0;
    for (List<Order> basket : orders.baskets) {
      List<Order> read = new ArrayList<>(basket.stream().takeWhile(Order::isValid).toList());
      if (read.size() < basket.size()) {
        read.add(Order.STAND_IN);
      }
      for (Order order : read) {
        for (int item = 1; item <= order.quantity(); item++) {
          total += order.price() + item;
        }
      }
    }
    return total;
  }

  private static long inBatches(
      List<Integer> numbers, int size, Function<List<Integer>, Integer> figure) {
    long total = 0;
    for (int from = 0; from < numbers.size(); from += size) {
      total += figure.apply(numbers.subList(from, Math.min(numbers.size(), from + size)));
    }
    return total;
  }
}

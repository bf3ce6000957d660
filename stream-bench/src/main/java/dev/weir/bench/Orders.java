package dev.weir.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;

/** A shop's seeded orders, in the forms that the pipelines read, and the shop's own functions. */
final class Orders {
  static final int CUSTOMERS = 500;

  /** An order with a price of 0 is invalid. */
  record Order(int id, int customer, int price, int quantity) {
    /** Stands in for the rest of a basket that could not be read. */
    static final Order STAND_IN = new Order(0, 0, 1, 1);

    static Order parse(String line) {
      String[] fields = line.split(",", -1);
      return new Order(
          Integer.parseInt(fields[0]),
          Integer.parseInt(fields[1]),
          Integer.parseInt(fields[2]),
          Integer.parseInt(fields[3]));
    }

    boolean isValid() {
      return price > 0;
    }

    Order checked() {
      if (!isValid()) {
        throw new InvalidOrder();
      }
      return this;
    }

    int value() {
      return price * quantity;
    }

    /** 0 for a letter, 1 for a parcel and 2 for freight. */
    int carrier() {
      return quantity / 2;
    }
  }

  /** Has no stack trace, whose cost would be the same in every library and hide theirs. */
  static final class InvalidOrder extends RuntimeException {
    private static final long serialVersionUID = 1;

    InvalidOrder() {
      super("The order has no price", null, false, false);
    }
  }

  final List<Order> all = new ArrayList<>();
  final List<String> csv = new ArrayList<>(List.of("id,customer,price,quantity"));

  /** What was paid for each order. One in ten is short. */
  final List<Integer> payments = new ArrayList<>();

  final List<List<Order>> shops;
  final List<List<Order>> pages;
  final List<List<Order>> baskets;

  /** The count must be a multiple of 200. One order in fifty is invalid. */
  Orders(int count) {
    Random random = new Random(1);
    for (int id = 1; id <= count; id++) {
      int price = random.nextInt(50) == 0 ? 0 : 1 + random.nextInt(10_000);
      Order order = new Order(id, random.nextInt(CUSTOMERS), price, 1 + random.nextInt(5));
      all.add(order);
      csv.add(id + "," + order.customer + "," + price + "," + order.quantity);
      payments.add(random.nextInt(10) == 0 ? order.value() / 2 : order.value());
    }
    shops = Workload.split(all, 4);
    pages = Workload.split(all, count / 50);
    baskets = Workload.split(all, count / 8);
  }

  /** A store that answers at once, with a figure that depends on where the batch was cut. */
  static CompletableFuture<Integer> store(List<Integer> values) {
    return CompletableFuture.completedFuture(Batches.total(values) + values.get(0));
  }

  static int nextBalance(int balance, int value) {
    return (balance + value) % 100_003;
  }
}

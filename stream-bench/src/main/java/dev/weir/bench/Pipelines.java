package dev.weir.bench;

/**
 * Whole pipelines, as an application writes them in one library. Each returns the sum of what
 * reached its sinks. {@link PipelineWorkloads} works out the same with loops.
 */
interface Pipelines {
  int IMPORT_BATCH = 500;
  int BATCH = 100;
  int WINDOW = 4;
  int ORDERS_PER_WINDOW = 20;
  int LARGE = 30_000;
  int FEE = 499;
  int LINES_PER_INVOICE = 6;

  long importFile(Orders orders);

  long ledger(Orders orders);

  long shops(Orders orders);

  long reconcile(Orders orders);

  long dispatch(Orders orders);

  long dashboard(Orders orders);

  long paging(Orders orders);

  long customers(Orders orders);

  long invoices(Orders orders);

  long picking(Orders orders);
}

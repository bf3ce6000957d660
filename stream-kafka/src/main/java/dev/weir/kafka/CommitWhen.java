package dev.weir.kafka;

/**
 * What an offset that reaches a committer says about which records are done. A committer that sees
 * its stream break the rule chosen here fails.
 */
public enum CommitWhen {
  /**
   * Its own record is done, and no other. Offsets may come in any order, as from {@code
   * mapAsyncUnordered}, but each must come exactly once: one that is left out holds back all after
   * it. This is the default.
   */
  EACH_OFFSET_OBSERVED,

  /**
   * Its own record and all before it in the partition are done. Offsets must keep their order and
   * not repeat, but may be left out, as by {@code filter}.
   */
  OFFSET_FIRST_OBSERVED,

  /**
   * All records before it in the partition are done. Offsets must keep their order, but may be left
   * out or repeat, as after {@code mapConcat}. The last record of each partition is not committed
   * until another follows it.
   */
  NEXT_OFFSET_OBSERVED
}

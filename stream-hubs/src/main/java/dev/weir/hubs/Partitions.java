package dev.weir.hubs;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The consumers of a PartitionHub at one moment. Only the hub may call. */
final class Partitions<T> implements PartitionHub.ConsumerInfo {
  final List<ConsumerLane<T>> lanes;

  /** The size, boxed once rather than for every element. */
  final Integer count;

  private final long[] ids;
  private final long idsIssued;
  private @Nullable List<Long> boxedIds;

  /** {@code lanes} must be in the order of their ids. */
  Partitions(Collection<ConsumerLane<T>> lanes, long idsIssued) {
    this.lanes = List.copyOf(lanes);
    this.count = lanes.size();
    this.ids = this.lanes.stream().mapToLong(lane -> lane.id).toArray();
    this.idsIssued = idsIssued;
  }

  /** Null for a negative index. */
  @Nullable ConsumerLane<T> byIndex(@Nullable Integer index) {
    if (index == null || index >= ids.length) {
      throw new IllegalArgumentException(
          "The partitioner of a PartitionHub picked index %s, but the number of consumers is %d"
              .formatted(index, ids.length));
    }
    return index < 0 ? null : lanes.get(index);
  }

  /** Null for a negative id, and for a consumer that has left. */
  @Nullable ConsumerLane<T> byId(long id) {
    if (id >= idsIssued) {
      throw new IllegalArgumentException(
          "The partitioner of a PartitionHub picked id " + id + ", which no consumer has ever had");
    }
    int index = Arrays.binarySearch(ids, id);
    return index < 0 ? null : lanes.get(index);
  }

  @Override
  public int size() {
    return ids.length;
  }

  @Override
  public List<Long> getConsumerIds() {
    if (boxedIds == null) {
      boxedIds = Arrays.stream(ids).boxed().toList();
    }
    return boxedIds;
  }

  @Override
  public long consumerIdByIdx(int index) {
    return ids[Require.between(0, ids.length - 1, index, "index")];
  }

  @Override
  public int queueSize(long consumerId) {
    int index = Arrays.binarySearch(ids, consumerId);
    return index < 0 ? 0 : lanes.get(index).size();
  }
}

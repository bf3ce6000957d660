package dev.weir.remote;

/**
 * One run of a node. A node that is started again at the same address is another member.
 *
 * @param name the name of its actor system
 * @param address where it listens, such as {@code 127.0.0.1:7800}
 * @param id chosen at random when it starts
 */
public record Member(String name, String address, long id) {
  @Override
  public String toString() {
    return name + "@" + address;
  }
}

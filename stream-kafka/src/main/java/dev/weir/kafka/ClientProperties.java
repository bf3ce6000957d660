package dev.weir.kafka;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The properties of a Kafka client. Immutable. Not a record, so that no password is printed. */
final class ClientProperties {
  static final ClientProperties NONE = new ClientProperties(Map.of());

  private final Map<String, String> values;

  private ClientProperties(Map<String, String> values) {
    this.values = Map.copyOf(values);
  }

  ClientProperties with(String key, String value) {
    return with(Map.of(Checks.notNull(key, "key"), Checks.notNull(value, "The value of " + key)));
  }

  ClientProperties with(Map<String, String> more) {
    Map<String, String> all = new HashMap<>(values);
    Checks.notNull(more, "properties")
        .forEach(
            (key, value) ->
                all.put(Checks.notNull(key, "key"), Checks.notNull(value, "The value of " + key)));
    return new ClientProperties(all);
  }

  Optional<String> get(String key) {
    return Optional.ofNullable(values.get(Checks.notNull(key, "key")));
  }

  void require(String key, String setter) {
    Checks.require(!get(key).orElse("").isBlank(), key + " is not set; call " + setter);
  }

  Map<String, Object> forClient() {
    return new HashMap<>(values);
  }
}

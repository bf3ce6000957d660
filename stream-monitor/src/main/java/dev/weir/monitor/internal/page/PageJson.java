package dev.weir.monitor.internal.page;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.weir.monitor.internal.page.Traffic.Link;
import dev.weir.snapshot.Diagnosis.Kind;
import dev.weir.snapshot.Fill;
import dev.weir.snapshot.StageSnapshot;
import dev.weir.snapshot.StreamSnapshot;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What the page's script is told. Links name stages by position, as only some ids are lasting. */
final class PageJson {
  private static final int MOST_NETWORKS = 20;
  private static final int MOST_EXPLANATIONS_EACH = 6;
  private static final JsonFactory FACTORY = new JsonFactory();

  private final Traffic traffic;
  private final JsonGenerator json;

  private PageJson(Traffic traffic, JsonGenerator json) {
    this.traffic = traffic;
    this.json = json;
  }

  static byte[] of(Traffic traffic) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = FACTORY.createGenerator(bytes)) {
      new PageJson(traffic, json).writePage();
    }
    return bytes.toByteArray();
  }

  private void writePage() throws IOException {
    json.writeStartObject();
    json.writeNumberField("streamCount", traffic.snapshot().streams().size());
    json.writeArrayFieldStart("networks");
    for (Network network : first(MOST_NETWORKS, Network.allIn(traffic))) {
      writeNetwork(network);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void writeNetwork(Network network) throws IOException {
    Drawing drawing = new Drawing(network);
    json.writeStartObject();
    json.writeNumberField("id", network.streams().get(0).id());
    json.writeStringField("state", network.state().name().toLowerCase(Locale.ROOT));
    json.writeNumberField("streamCount", network.streams().size());
    json.writeNumberField("stageCount", network.stages().size());
    writeStreams(drawing);
    Optional<Bottleneck> holdUp = Bottleneck.of(network, traffic);
    Optional<Bottleneck> bottleneck =
        holdUp.filter(
            found -> network.state() == Kind.BLOCKED || !network.standsStill(found.stage()));
    Set<Long> stuck = new HashSet<>(network.stuckStages());
    if (bottleneck.isEmpty()) {
      holdUp.ifPresent(found -> stuck.add(found.stage().id()));
    }
    writeStages(drawing, stuck);
    writeLinks(drawing);
    writeExplanations(network);
    if (bottleneck.isPresent()) {
      json.writeObjectFieldStart("bottleneck");
      json.writeNumberField("position", drawing.positionOf(bottleneck.get().stage()));
      json.writeStringField("stage", bottleneck.get().stage().describe());
      json.writeStringField("reason", bottleneck.get().reason());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private void writeStreams(Drawing drawing) throws IOException {
    Map<Long, StreamSnapshot> frames = new LinkedHashMap<>();
    drawing.boxes().forEach(box -> frames.put(box.frame().id(), box.frame()));
    json.writeArrayFieldStart("streams");
    for (StreamSnapshot stream : frames.values()) {
      json.writeStartObject();
      json.writeNumberField("id", stream.id());
      json.writeStringField("name", stream.name().orElse("stream " + stream.id()));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeStages(Drawing drawing, Set<Long> stuck) throws IOException {
    json.writeArrayFieldStart("stages");
    for (Drawing.Box box : drawing.boxes()) {
      List<StageSnapshot> all = box.stages();
      StageSnapshot first = all.get(0);
      List<String> names = first.names();
      json.writeStartObject();
      json.writeNumberField("stream", box.frame().id());
      json.writeNumberField("count", all.size());
      json.writeStringField("operator", first.operator());
      json.writeStringField("name", names.isEmpty() ? "" : names.get(names.size() - 1));
      json.writeStringField("site", first.site().orElse(""));
      json.writeStringField("description", first.describe());
      json.writeNumberField("busy", all.stream().mapToDouble(traffic::busy).sum());
      json.writeNumberField(
          "restarts", all.stream().mapToLong(stage -> stage.restarts().orElse(0)).sum());
      json.writeBooleanField(
          "stuck", all.stream().map(StageSnapshot::id).anyMatch(stuck::contains));
      writeBuffer(all.stream().flatMap(stage -> stage.buffer().stream()).toList());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeLinks(Drawing drawing) throws IOException {
    json.writeArrayFieldStart("links");
    for (Map.Entry<Drawing.Arrow, List<Link>> arrow : drawing.arrows().entrySet()) {
      List<Link> all = arrow.getValue();
      json.writeStartObject();
      json.writeNumberField("from", arrow.getKey().from());
      json.writeNumberField("to", arrow.getKey().to());
      json.writeNumberField("pressure", all.stream().mapToDouble(Link::pressure).max().orElse(0));
      if (all.stream().anyMatch(link -> link.rate().isPresent())) {
        json.writeNumberField(
            "rate", all.stream().mapToDouble(link -> link.rate().orElse(0)).sum());
      }
      writeBuffer(all.stream().flatMap(link -> link.connection().buffer().stream()).toList());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeBuffer(List<Fill> parts) throws IOException {
    if (!parts.isEmpty()) {
      json.writeObjectFieldStart("buffer");
      json.writeNumberField("held", parts.stream().mapToLong(Fill::held).sum());
      json.writeNumberField("capacity", parts.stream().mapToLong(Fill::capacity).sum());
      json.writeEndObject();
    }
  }

  private void writeExplanations(Network network) throws IOException {
    List<StreamSnapshot> stuckFirst =
        network.streams().stream()
            .sorted(Comparator.comparing(stream -> !Network.isStuck(stream.diagnosis().kind())))
            .toList();
    json.writeArrayFieldStart("explanations");
    for (StreamSnapshot stream : first(MOST_EXPLANATIONS_EACH, stuckFirst)) {
      json.writeString(stream.explain());
    }
    json.writeEndArray();
  }

  private static <T> List<T> first(int most, List<T> all) {
    return all.subList(0, Math.min(most, all.size()));
  }
}

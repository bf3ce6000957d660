package dev.weir.cookbook;

import dev.weir.ByteString;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow.Publisher;

record HttpBodies(HttpClient client) {
  CompletionStage<HttpResponse<String>> upload(URI uri, Source<ByteString, ?> bytes) {
    // On Java 17, an empty buffer would end the body early, with no error.
    var buffers = bytes.filter(ByteString::nonEmpty).map(ByteString::asByteBuffer);
    var body = BodyPublishers.fromPublisher(buffers.toFlowPublisher());
    return client.sendAsync(HttpRequest.newBuilder(uri).PUT(body).build(), BodyHandlers.ofString());
  }

  Source<ByteString, ?> download(URI uri) {
    return Source.<List<ByteBuffer>>asFlowSubscriber()
        .mapMaterializedValue( // Runs each time the stream starts.
            subscriber ->
                client
                    .sendAsync(HttpRequest.newBuilder(uri).build(), BodyHandlers.ofPublisher())
                    .thenApply(HttpBodies::body)
                    .exceptionally(wrapper -> fail(Objects.requireNonNull(wrapper.getCause())))
                    .thenAccept(body -> body.subscribe(subscriber)))
        .mapConcat(buffers -> buffers)
        .map(ByteString::fromByteBuffer);
  }

  private static Publisher<List<ByteBuffer>> body(
      HttpResponse<Publisher<List<ByteBuffer>>> response) {
    if (response.statusCode() == 200) {
      return response.body();
    }
    Source.fromFlowPublisher(response.body()).runWith(Sink.cancelled()); // Frees the connection.
    return fail(new IOException(response.uri() + " answered " + response.statusCode()));
  }

  private static Publisher<List<ByteBuffer>> fail(Throwable cause) {
    return Source.<List<ByteBuffer>>failed(cause).toFlowPublisher();
  }
}

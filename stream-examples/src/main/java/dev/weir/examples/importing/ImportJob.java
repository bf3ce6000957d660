package dev.weir.examples.importing;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import dev.weir.io.FileIO;
import dev.weir.io.Text;
import dev.weir.restart.CallFlow;
import dev.weir.restart.RateLimit;
import dev.weir.stream.GracefulStop;
import dev.weir.stream.Sink;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Posts each line of a file to a service. Arguments: the file, the URL, and two files to fill. */
public final class ImportJob {
  private ImportJob() {}

  private static final HttpClient HTTP = HttpClient.newHttpClient();

  private record Reply(String row, int status, Optional<Duration> retryAfter) {}

  private static Reply post(URI service, String row) throws IOException, InterruptedException {
    var request = HttpRequest.newBuilder(service).POST(BodyPublishers.ofString(row)).build();
    var response = HTTP.send(request, BodyHandlers.discarding());
    var seconds = response.headers().firstValue("Retry-After").filter(s -> s.matches("\\d{1,4}"));
    return new Reply(row, response.statusCode(), seconds.map(s -> ofSeconds(Long.parseLong(s))));
  }

  public static void main(String[] args) throws IOException {
    URI service = URI.create(args[1]);
    Path stored = Files.writeString(Path.of(args[2]), "", CREATE, APPEND);
    Path dead = Files.writeString(Path.of(args[3]), "", CREATE, APPEND);
    Set<String> done = new HashSet<>(Files.readAllLines(stored)); // By an earlier run.
    done.addAll(Files.readAllLines(dead));
    CallFlow<String, Reply> calls =
        CallFlow.blocking((String row) -> post(service, row))
            .withParallelism(32)
            .unordered()
            .withRateLimit(RateLimit.of(1_000, ofSeconds(1)))
            .withTimeout(ofSeconds(2))
            .withMaxAttempts(4)
            .withBackoff(ofMillis(50), ofSeconds(1), 0.2)
            .withRetryOnResult(reply -> reply.status() >= 300)
            .withDelayFromResult(Reply::retryAfter)
            .onGiveUp((row, cause) -> Files.writeString(dead, row + "\n", APPEND));
    FileIO.fromPath(Path.of(args[0]))
        .via(Text.lines())
        .filterNot(done::contains)
        .via(GracefulStop.onJvmExit(ofSeconds(25)).<String>flow())
        .via(calls.toFlow())
        .await(Sink.<Reply>foreach(reply -> Files.writeString(stored, reply.row() + "\n", APPEND)));
  }
}

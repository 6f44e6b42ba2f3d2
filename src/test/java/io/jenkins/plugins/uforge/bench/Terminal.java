package io.jenkins.plugins.uforge.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.greaterThanOrEqualTo;
import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;

/** Runs our command line and the baselines' tools against one simulator. */
record Terminal(Simulator server, Path directory) {
    static final long LARGE = 5L << 30;
    static final String HAMMR = System.getenv().getOrDefault("HAMMR", "");

    private static final String CURL = "curl --silent --show-error --fail --noproxy '*' --user " + Simulator.LOGIN + ":"
            + Simulator.PASSWORD + " ";

    JsonNode uforge(String arguments) throws Exception {
        return new ObjectMapper().readTree(printedBy(arguments));
    }

    /** What the garbage collector freed, and what was left in the heap at the end. */
    long allocatedByLastCommand() throws IOException {
        return Pattern.compile("(\\d+)M->(\\d+)M|total \\d+K, used (\\d+)K")
                .matcher(Files.readString(directory.resolve("gc.log")))
                .results()
                .mapToLong(it -> it.group(3) == null
                        ? (Long.parseLong(it.group(1)) - Long.parseLong(it.group(2))) << 20
                        : Long.parseLong(it.group(3)) << 10)
                .sum();
    }

    /** Uploads files as new software, and checks that all of them were sent. Returns the seconds that it took. */
    double upload(String options, long leastBytes) throws Exception {
        long before = server.uploadedBytes();
        String name = "software-" + server.software().size();
        // Parsing a large result here would count the benchmark's own work as the command's.
        double seconds = Report.seconds(() -> printedBy("upload-software --name " + name + " " + options));
        assertThat(server.uploadedBytes() - before, greaterThanOrEqualTo(leastBytes));
        return seconds;
    }

    /** Returns the option that names the new template. */
    String template(String version) throws Exception {
        return " --template-id "
                + uforge("create-template --name bench --os CentOS --os-version 7 --version " + version)
                        .get("templateId")
                        .asText();
    }

    void hammr(String arguments) throws Exception {
        shell(HAMMR + " " + arguments + " --url $UFORGE_URL --user " + Simulator.LOGIN + " --password "
                + Simulator.PASSWORD);
    }

    void writeLargeFile(Path file) throws Exception {
        Files.createDirectories(file.getParent());
        shell("head -c " + LARGE + " /dev/urandom > '" + file + "'; sync");
    }

    /** Hashes the file and sends it to where our last upload of it went. */
    double uploadWithCurl(Path file) throws Exception {
        long before = server.uploadedBytes();
        double seconds = Report.seconds(() -> shell("openssl dgst -sha256 '" + file + "' && " + CURL + "-X POST -T '"
                + file + "' " + last("POST", ".*/bin/" + file.getFileName())));
        assertEquals(LARGE, server.uploadedBytes() - before);
        return seconds;
    }

    /** A download's key works only once, so each download needs a new URL. */
    String freshDownloadUrl() throws Exception {
        String image = shell(CURL + last("GET", ".*/images/\\d+"));
        return server.url() + "/" + image.replaceFirst("(?s).*<downloadUri>(.*?)</downloadUri>.*", "$1");
    }

    /** Fetches and hashes a file. */
    String downloadWithCurl(String url, String file) throws Exception {
        return shell(CURL + "'" + url + "' | tee " + file + " | openssl dgst -sha256");
    }

    String shell(String command) throws Exception {
        Path errors = directory.resolve("errors.log");
        ProcessBuilder builder = new ProcessBuilder("bash", "-o", "pipefail", "-c", command)
                .directory(directory.toFile())
                .redirectError(errors.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("(?i)UFORGE_.*|https?_proxy"));
        builder.environment()
                .putAll(Map.of(
                        "UFORGE_URL",
                        server.url(),
                        "UFORGE_LOGIN",
                        Simulator.LOGIN,
                        "UFORGE_PUBLIC_KEY",
                        Simulator.PUBLIC_KEY,
                        "UFORGE_SECRET_KEY",
                        Simulator.SECRET_KEY,
                        "UFORGE_CLOUD_USER",
                        "ci",
                        "UFORGE_CLOUD_SECRET",
                        "secret",
                        "HOME",
                        directory.toString()));
        Process process = builder.start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        int status = process.waitFor();
        assertEquals(command + "\n" + output + Files.readString(errors), 0, status);
        return output;
    }

    /** Runs our command line in a heap of 64 MiB. */
    private String printedBy(String arguments) throws Exception {
        return shell("'%s/bin/java' -Xmx64m -XX:+UseSerialGC -Xlog:gc,gc+heap+exit:gc.log::filecount=0 -jar '%s' %s"
                .formatted(
                        System.getProperty("java.home"),
                        Path.of("engine/cli/target/uforge.jar").toAbsolutePath(),
                        arguments));
    }

    private String last(String method, String path) {
        return server.url() + "/"
                + server.requests().stream()
                        .filter(request -> request.matches(method, path))
                        .reduce((first, last) -> last)
                        .orElseThrow()
                        .path();
    }
}

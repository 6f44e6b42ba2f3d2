package io.jenkins.plugins.uforge.engine.faults;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;

import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.faults.RewordingProxy.Answer;
import io.jenkins.plugins.uforge.engine.faults.RewordingProxy.Change;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/**
 * The usual job passes behind a proxy that makes harmless changes for which the simulator has no switch. To save time,
 * it makes several at once. {@code -Drewordings=REGEX} makes those with a matching name one at a time.
 */
@RunWith(Parameterized.class)
public class RewordingProxyTest {
    private static final String ARTIFACTS = "softwareArtifacts?";
    private static final Pattern CHECKSUM = Pattern.compile("(?<=sum>)\\p{XDigit}+");
    private static final int GROUPS = 10;

    @Rule
    public final Rig rig = new Rig();

    private final List<Change> changes;

    public RewordingProxyTest(List<Change> changes) {
        this.changes = changes;
    }

    @Parameterized.Parameters(name = "{0}")
    public static List<List<Change>> groups() {
        List<Change> all = Stream.of(ofTemplates(), ofSoftware(), ofJobs(), ofTheWire())
                .flatMap(List::stream)
                .toList();
        String singly = System.getProperty("rewordings");
        if (singly != null) {
            return Stream.concat(all.stream(), ofSpelling().stream())
                    .filter(it -> it.name().matches(singly))
                    .map(List::of)
                    .toList();
        }
        // Neighbours often touch the same field, so they go into different groups.
        Stream<List<Change>> mixed = IntStream.range(0, GROUPS)
                .mapToObj(group -> IntStream.iterate(group, i -> i < all.size(), i -> i + GROUPS)
                        .mapToObj(all::get)
                        .toList());
        return Stream.concat(mixed, Stream.of(ofSpelling())).toList();
    }

    /** No two of these touch the same field, so they make a group of their own. */
    private static List<Change> ofSpelling() {
        return List.of(
                replacing("absolute URIs", "(?<=[uU]ri>)(?=\\w)", "https://uforge.invalid/api/")
                        .undoneBy("https://uforge.invalid/api/", ""),
                replacing("descriptions with CR and LF", "\n(?=\\[uforge)", "&#13;\n"),
                replacing("key without its comment", " ci@example.com<", "<"),
                replacing("mode with a leading zero", "<rights>600", "<rights>0600"),
                replacing("location with a trailing slash", "</installLocation>", "/</installLocation>"),
                changing(
                        "checksums in capitals",
                        answer -> answer.body = CHECKSUM.matcher(answer.body)
                                .replaceAll(sum -> sum.group().toUpperCase(Locale.ROOT))),
                inCapitals("CentOS"),
                inCapitals("Minimal"),
                inCapitals("Tar GZ"),
                inCapitals("OpenStack QCOW2"));
    }

    private static List<Change> ofTheWire() {
        return List.of(
                replacing("indented", "(</[\\w:]+>)(?=<)", "$1\n  ").undoneBy(">\\s+<", "><"),
                replacing("values padded", ">([^<]+)</", ">\n $1\n</").undoneBy("\\s*\n\\s*(?=<)|(?<=>)\\s*\n\\s*", ""),
                replacing("another prefix", "ns0(?=[:=])", "uf"),
                replacing("default namespace", "(?<=<|</|type=\")ns0:|(?<=xmlns):ns0", ""),
                replacing("CDATA", ">([^<&]+)</", "><![CDATA[$1]]></"),
                replacing("byte order mark", "^", "\u00ef\u00bb\u00bf"),
                replacing("empty wrappers left out", "<(\\w+)></\\1>", ""),
                replacing("nil elements", "<(\\w+)></\\1>", "<$1 xsi:nil=\"true\"/>"),
                replacing("flags in capitals", ">true<", ">TRUE<").undoneBy(">TRUE<", ">true<"),
                replacing("URIs with a leading slash", "(?<=[uU]ri>)(?=\\w)", "/")
                        .undoneBy("(?<=[uU]ri>)/", ""),
                replacing("URIs with a trailing slash", "(?<=\\d)(?=</(?!download)\\w*[uU]ri>)", "/")
                        .undoneBy("/(?=</\\w*[uU]ri>)", ""),
                replacing("dates without a zone", "(T[\\d:.]+)Z", "$1"),
                omitting("", "total"),
                omitting("", "dbId"),
                omitting("", "created|lastModified|digest|revision"),
                omitting("", "parentUri"),
                changing("text/xml", answer -> answer.headers.put("Content-Type", "text/xml;charset=UTF-8")),
                changing("200 for 201", answer -> answer.status = answer.status == 201 ? 200 : answer.status),
                silent("PUT .*"),
                changing("202 for a write", answer -> answer.status = answer.status == 201 ? 202 : answer.status),
                silent("POST .*/osprofile"),
                silent("POST .*/(appliances|mysoftware)"),
                silent("POST .*/p?images"),
                silent("POST .*/bin/.*"));
    }

    private static List<Change> ofTemplates() {
        return List.of(
                replacing("descriptions on one line", "\n(?=\\[uforge)", " "),
                replacing("descriptions escaped twice", "&(amp|lt|gt);", "&amp;$1;")
                        .undoneBy("&amp;(?=amp|lt|gt)", "&"),
                replacing("descriptions with an addition", "</description>", "\nEdited by guest</description>")
                        .undoneBy("\nEdited by guest", ""),
                replacing("package date at the day's end", "(?<=<lastPkgUpdate>.{11})00:00:00.000", "23:59:59.000"),
                replacing("package date without a time", "(<lastPkgUpdate>.{10})[^<]*", "$1"),
                replacing("time zone by another name", "Atlantic/Reykjavik|Africa/Abidjan", "Etc/UTC")
                        .undoneBy("Etc/UTC", "Africa/Abidjan"),
                replacing("keyboard in capitals", "<keyboard>us", "<keyboard>US")
                        .undoneBy("<keyboard>US", "<keyboard>us"),
                replacing("password masked", "<password>[^<]*", "<password>********"),
                replacing("key with a line end", "</publicKey>", "\n</publicKey>"),
                omitting("installProfile", "keyboard"),
                replacing(
                        "profile under a name of its own",
                        "(</distributionUri><name>Minimal)(?=</name><standardProfileUri>)",
                        "$1 (custom)"),
                replacing(
                        "kernel parameters of the server's",
                        "(?<!</kernelParameters>)<keyboard>",
                        "<kernelParameters>rhgb,quiet</kernelParameters><keyboard>"),
                replacing(
                                "version with a zero added",
                                "(</uri><version>1\\.0)(?=</version></(ns0:)?appliance>)",
                                "$1.0")
                        .undoneBy("<version>1.0.0<", "<version>1.0<"),
                replacing("key with a comment of the server's", " ci@example.com<", " imported<"),
                replacing("release with the system's tag", "<release>1<", "<release>1.el7<"),
                omitting("installProfile", "timezone"),
                omitting("installProfile", "skipLicenses|partitionAuto|internetSettingsAuto"),
                omitting("appliance", "mySoftwareUris|imageUris|projectUris|installProfileUri"),
                omitting("appliance", "distributionName|archName|orgUri"),
                omitting("appliances", "description"),
                omitting("packages", "fullName|release|epoch|pkgBuildDate"),
                omitting("distribProfile", "standardProfileUri"),
                omitting("targetFormats", "access|active|category|type"));
    }

    private static List<Change> ofSoftware() {
        return List.of(
                omitting(ARTIFACTS, "size"),
                replacing("size in KB", "<size>\\d+</size><uploaded>", "<size>1</size><uploaded>"),
                replacing("mode with a file's type", "<rights>600", "<rights>100600"),
                replacing("location with doubled slashes", "<installLocation>/opt/", "<installLocation>/opt//"),
                replacing("name with its folder", "<name>app\\.conf", "<name>/opt/app/app.conf"),
                replacing(
                        "boot script with a location",
                        "(?=<name>setup\\.sh)",
                        "<installLocation>/etc/firstboot</installLocation>"),
                replacing(
                        "archive with its entries",
                        "(?s)(<extract>true</extract>.*?</shortTag>)",
                        "$1<subSoftwareArtifacts><softwareArtifact><dbId>9</dbId><name>index.html</name></softwareArtifact></subSoftwareArtifacts>"),
                omitting(ARTIFACTS, "uploaded"),
                omitting(ARTIFACTS, "binaryUri"),
                omitting(ARTIFACTS, "rights|ownerGroup"),
                omitting(ARTIFACTS, "install"),
                omitting(ARTIFACTS, "extract"),
                omitting(ARTIFACTS, "fullName|origName|shortTag"),
                omitting(ARTIFACTS, "bootOrder"),
                omitting("mySoftware(List)?", "size|defaultInstallLocation"),
                omitting("mySoftwareList", "description"),
                replacing("modes as letters", "<rights>600", "<rights>rw-------"),
                replacing("owner with a dot", "web:web", "web.web"),
                replacing("boot type in capitals", ">firstboot<", ">FIRSTBOOT<"),
                replacing("boot order counted otherwise", "</bootOrder>", "0</bootOrder>"),
                replacing("file names in capitals", ">app\\.conf<", ">APP.CONF<"),
                replacing("checksums with a label", "<sha256sum>", "<sha256sum>sha256:"),
                replacing("empty checksums", "<sha256sum>\\w+", "<sha256sum>"),
                replacing("artifacts without a type", " xsi:type=\"ns0:(SoftwareFile|BootScript)\"", ""));
    }

    private static List<Change> ofJobs() {
        return List.of(
                replacing("percentage unknown", "<percentage>\\d+", "<percentage>-1"),
                replacing("100 per cent while running", "<percentage>\\d+", "<percentage>100"),
                omitting("", "percentage|message"),
                omitting("", "published"),
                omitting("image|publishImage", "status"),
                replacing(
                        "error message of a healthy job",
                        "<error>false</error>",
                        "<error>false</error><errorMessage>None</errorMessage>"),
                replacing(
                        "a version of the hardware that the server adds",
                        "</installProfile><name>",
                        "<hwType>7</hwType></installProfile><name>"),
                changing(
                        "no list of an image's packages",
                        answer -> answer.status = answer.request.matches(".*/images/\\d+/pkgs") ? 404 : answer.status),
                omitting("", "statusUri|pkgsUri"),
                omitting("images?", "fileName"),
                omitting("images?", "fileSize"),
                omitting("images?", "downloadKey"),
                omitting("images?", "downloadUri"),
                omitting("images?", "compress"),
                omitting("images?", "installProfile"),
                omitting("images?", "version"),
                omitting("publishImages?", "imageUri"),
                omitting("publishImages?", "credAccount"),
                replacing("size of the unpacked image", "(</sha256sum><size>\\d+)(?=</size><status>)", "$1000"),
                replacing(
                        "a setting that the server adds",
                        "</displayName>",
                        "</displayName><publicImage>false</publicImage>"));
    }

    private static Change changing(String name, Consumer<Answer> change) {
        return new Change(name, change, UnaryOperator.identity());
    }

    private static Change replacing(String name, String regex, String replacement) {
        return changing(name, answer -> answer.body = answer.body.replaceAll(regex, replacement));
    }

    private static Change inCapitals(String name) {
        String capitals = name.toUpperCase(Locale.ROOT);
        return replacing(name + " in capitals", ">" + name + "(?=<| 7<)", ">" + capitals)
                .undoneBy(">" + capitals + "<", ">" + name + "<");
    }

    /** @param root of the documents that lose those fields; empty for all */
    private static Change omitting(String root, String fields) {
        return changing((root + " without " + fields).strip(), answer -> {
            if (root.isEmpty() || answer.body.matches("(?s).*</ns0:(" + root + ")>")) {
                answer.body = answer.body.replaceAll("(?s)<(" + fields + ")\\b[^>]*>.*?</\\1>", "");
            }
        });
    }

    private static Change silent(String request) {
        return changing("no body for " + request, answer -> {
            if (answer.request.matches(request) && answer.status < 300) {
                answer.status = 204;
                answer.body = "";
            }
        });
    }

    @Test
    public void theUsualJobPasses() throws Exception {
        try (RewordingProxy proxy = new RewordingProxy(rig.start(UsualJob::smallServer), changes)) {
            Connection direct = rig.connection(Route.DIRECT);
            UsualJob job = new UsualJob(
                    rig, new Connection(proxy.url(), direct.auth(), "credentials 'test'", Route.DIRECT, false));
            job.buildThriceAndCleanUp();
            assertThat(proxy.unused(), empty());
            job.checkServer();
        }
    }
}

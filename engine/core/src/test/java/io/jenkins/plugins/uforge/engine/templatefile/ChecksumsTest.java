package io.jenkins.plugins.uforge.engine.templatefile;

import static io.jenkins.plugins.uforge.engine.templatefile.Samples.STACK;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.build;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;

import com.sun.net.httpserver.HttpServer;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Locale;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** The checksums that a template file gives for its sources. */
public class ChecksumsTest {
    /** Of "abc", as the algorithms' standards give them. */
    private static final String SHA_256 = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    private static final String MD5 = "900150983cd24fb0d6963f7d28e17f72";

    @Rule
    public final Rig rig = new Rig();

    @Before
    public void writeSources() throws IOException {
        rig.file("app/right", "abc");
        rig.file("app/wrong", "abd");
    }

    @Test
    public void rightOnesPassInEitherCase() throws Exception {
        rig.newRun()
                .run(build(
                        rig,
                        bundle("{name: a, source: app/right, md5sum: " + MD5 + ", sha256sum: "
                                + SHA_256.toUpperCase(Locale.ROOT) + "}, {name: b, source: app/wrong, md5sum: ''}")));

        assertThat(rig.server().templates(), hasSize(1));
    }

    @Test
    public void eachWrongOneFailsWithItsLine() throws Exception {
        assertThat(
                refusal("{name: a, source: app/wrong, sha256sum: " + SHA_256 + "},\n"
                        + "    {name: b, source: app/wrong, tag: bootscript, md5sum: " + MD5 + "},\n"
                        + "    {name: c, source: app, files: [{name: wrong, source: app/wrong, md5sum: " + MD5 + "}]}"),
                allOf(
                        containsString(":5: The SHA-256 of 'app/wrong' is a52d159f"),
                        containsString(":6: The MD5 of 'app/wrong' is 4911e516"),
                        containsString(":7: The MD5 of 'app/wrong'")));
    }

    @Test
    public void aRightOneDoesNotExcuseAWrongOne() throws Exception {
        assertThat(
                refusal("{name: a, source: app/right, sha256sum: " + SHA_256 + ", md5sum: " + "0".repeat(32) + "}"),
                containsString("The MD5 of 'app/right' is " + MD5));
    }

    @Test
    public void oneThatCannotBeComparedFails() throws Exception {
        assertThat(
                refusal("{name: a, source: app/right, sha256sum: " + MD5 + "}"),
                containsString("'sha256sum' must be 64 hexadecimal digits"));
        assertThat(refusal("{name: a, source: app, md5sum: " + MD5 + "}"), containsString("A folder has no 'md5sum'"));
        assertThat(
                refusal("{name: git, tag: ospkg, source: none, md5sum: " + MD5 + "}"),
                containsString("'md5sum' does not apply to a file tagged 'ospkg'"));
    }

    @Test
    public void aDownloadIsHeldToIt() throws Exception {
        HttpServer files = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        files.createContext("/", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            try (OutputStream body = exchange.getResponseBody()) {
                body.write(exchange.getRequestURI().getPath().substring(1).getBytes(UTF_8));
            }
        });
        files.start();
        try {
            String entry = "{name: a, source: 'http://127.0.0.1:"
                    + files.getAddress().getPort() + "/%s?key=hunter2', sha256sum: " + SHA_256 + "}";

            assertThat(
                    refusal(entry.formatted("abd")),
                    allOf(containsString("The SHA-256 of 'abd' is"), not(containsString("hunter2"))));
            rig.newRun().run(build(rig, bundle(entry.formatted("abc"))));
            assertThat(rig.server().templates(), hasSize(1));
        } finally {
            files.stop(0);
        }
    }

    private static String bundle(String files) {
        return STACK + "  bundles: [{name: app, version: 1, files: [" + files + "]}]";
    }

    private String refusal(String files) throws IOException {
        String message = rig.newRun().failure(build(rig, bundle(files)));
        assertThat(rig.server().imports(), empty());
        return message;
    }
}

package io.jenkins.plugins.uforge.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.simulator.files.Digester;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.apache.tools.tar.TarEntry;
import org.apache.tools.tar.TarOutputStream;
import org.junit.Test;

public class ImportTest {
    private static final String TEMPLATE =
            """
            stack:
              name: web
              version: 1.10
              os:
                name: CentOS
                version: 7
                arch: x86_64
                profile: Minimal
                updateTo: 2018-07-01
                pkgs: [{name: nginx}, {name: git, version: 1.0.0}]
              installation: {keyboard: fr, diskSize: 4096, users: [{name: deploy}]}
              bundles:
              - {name: app, version: 2, files: [{name: a.txt, source: bundles/a.txt, extract: no}]}
              config:
              - {name: init, source: bundles/a.txt, type: bootscript, frequency: firstboot}
            builders: null
            """;

    private static byte[] archive(String template) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarOutputStream tar = new TarOutputStream(new GZIPOutputStream(bytes))) {
            for (Map.Entry<String, String> file :
                    Map.of("template.yml", template, "bundles/a.txt", "abc").entrySet()) {
                byte[] content = file.getValue().getBytes(UTF_8);
                TarEntry entry = new TarEntry(file.getKey());
                entry.setSize(content.length);
                tar.putNextEntry(entry);
                tar.write(content);
                tar.closeEntry();
            }
        }
        return bytes.toByteArray();
    }

    /** Gives the status's error message, which is empty on success. */
    private static String run(Session session, String query, byte[] archive) {
        Xml created = session.post(Session.USER + "/imports" + query, "");
        Session.entity(session.request("POST", created.require("uploadUri"), archive));
        return session.get(created.require("uri")).text("status/errorMessage").orElse("");
    }

    @Test
    public void buildsTheTemplateFromTheArchive() throws IOException {
        try (Session session = new Session()) {
            assertEquals("", run(session, "", archive(TEMPLATE)));
            TemplateView template = session.onlyTemplate();
            assertEquals("1.10", template.version());
            assertThat(template.packageFullNames(), hasItem("nginx-1.2.0-1.x86_64.rpm"));
            assertEquals(List.of("git-1.0.0-1.x86_64.rpm"), template.pinnedPackages());
            assertEquals(Instant.parse("2018-07-01T00:00:00Z"), template.packageDate());
            assertEquals(List.of("app 2"), template.software());
            assertEquals(List.of("init"), template.bootScripts());
            assertEquals(List.of("deploy"), template.users());
            assertEquals(
                    "fr",
                    session.get(Session.USER + "/appliances/" + template.id() + "/installProfile")
                            .require("keyboard"));
            ImportView imported = session.simulator().imports().get(0);
            assertEquals(TEMPLATE, imported.templateText());
            assertEquals(
                    Digester.sha256("abc"),
                    imported.entries().get("bundles/a.txt").sha256());
        }
    }

    @Test
    public void aDuplicateIsAnErrorStatusUnlessForcedOrReused() throws IOException {
        try (Session session = new Session()) {
            byte[] nextVersion = archive(TEMPLATE.replace("1.10", "1.11"));
            assertEquals("", run(session, "", archive(TEMPLATE)));
            assertEquals("Template web 1.10 already exists", run(session, "", archive(TEMPLATE)));
            assertEquals("Software app 2 already exists", run(session, "", nextVersion));
            assertEquals("", run(session, "?reuseBundles=true", nextVersion));
            assertEquals("", run(session, "?force=true", nextVersion));
            // Forcing deleted the bundle that the first template shared.
            assertEquals(
                    List.of(List.of(), List.of("app 2")),
                    session.simulator().templates().stream()
                            .map(TemplateView::software)
                            .toList());
        }
    }

    @Test
    public void aBadArchiveLeavesNothingBehind() throws IOException {
        try (Session session = new Session()) {
            assertThat(run(session, "", new byte[] {1, 2, 3}), containsString("not a valid .tar.gz"));
            assertThat(run(session, "", archive("stack: [")), containsString("cannot be parsed"));
            assertThat(run(session, "", archive("")), containsString("has no name"));
            assertThat(run(session, "", archive(TEMPLATE.replace("nginx", "none"))), containsString("Package none"));
            assertThat(run(session, "", archive(TEMPLATE.replace("bundles/a", "b"))), containsString("no entry b.txt"));
            assertEquals(List.of(), session.simulator().templates());
            assertEquals(List.of(), session.simulator().software());
        }
    }
}

package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.InstallProfiles;
import io.jenkins.plugins.uforge.engine.resources.InstallProfiles.Accounts;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Meaning;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A template that a job starts from, as it is at one moment. Nothing here writes to it or to its software. */
record BaseTemplate(Templates templates, Element template, TemplateParts parts, Element installProfile) {
    private static final int DIGEST_LENGTH = 16;

    static BaseTemplate read(Templates templates, Element template, boolean windows)
            throws IOException, InterruptedException {
        return new BaseTemplate(
                templates,
                template,
                TemplateParts.read(templates, template, windows),
                InstallProfiles.read(templates, template));
    }

    /**
     * A hash of everything in it that shapes an image, but for its package date. While that stays the same, the images
     * of its clones can be reused.
     */
    String digest() throws IOException, InterruptedException {
        UForgeClient client = templates.session().client();
        List<String> facts = origin();
        Element osProfile = client.get(templates.osProfile(template));
        facts.add("system " + template.idAt("distributionUri") + " " + osProfile.idAt("standardProfileUri") + " "
                + osProfile.flag("excludeDocs") + " " + template.idAt("oasPackageUri"));
        template.all("confMgmtPlatformUris/uri").forEach(uri -> facts.add(Element.relative(uri.text())));
        facts.add("settings " + hash(installProfile));
        // Hashed passwords count too. Each is keyed, since the digest is public and must not allow guessing.
        Stream.concat(installProfile.all("rootUser").stream(), Accounts.USERS.of(installProfile).stream())
                .filter(user -> !user.flag("disablePasswordLogin"))
                .forEach(
                        user -> facts.add("password " + user.name() + " " + client.keyedDigest(user.text("password"))));
        parts.packages().forEach(pkg -> facts.add("package " + TemplateParts.packageKey(pkg)));
        parts.projects().forEach(project -> facts.add("project " + project.id() + " " + hash(project)));
        parts.bootScripts().forEach(script -> facts.add(file("boot script", script)));
        for (Element software : parts.software()) {
            String place = "software " + software.id();
            facts.add(place + " " + hash(software.without("size", "installedSize")));
            new Components(client).artifacts(software.id()).forEach(artifact -> facts.add(file(place, artifact)));
        }
        return Digests.ofParts(facts.stream().sorted().toList()).substring(0, DIGEST_LENGTH);
    }

    /** Its identity and time of change, to cover what the server hides, such as passwords. */
    private List<String> origin() {
        List<String> facts = new ArrayList<>();
        Marker marker = Marker.of(template);
        // Any build may have changed a shared import, so like someone's own template it counts by its ID.
        if (!marker.isPresent()
                || marker.has(Marker.CONTENT) && StoredTemplate.of(template).isShared()) {
            facts.add("template " + template.id());
        }
        if (marker.isPresent()) {
            facts.add("content " + marker.get(Marker.CONTENT));
            facts.add("root " + marker.get(Marker.ROOT));
            facts.add("base " + marker.get(Marker.BASE));
        } else if (hidesItsPassword()) {
            facts.add("changed " + Templates.label(template) + template.text("revision") + template.text("lastModified")
                    + installProfile.text("lastModified"));
        }
        return facts;
    }

    private String file(String place, Element file) {
        boolean hasChecksum = !(file.text("sha256sum") + file.text("md5sum")).isEmpty();
        return place + " " + hash(file) + (hasChecksum ? "" : " " + file.id() + " " + file.text("uploadedTime"));
    }

    private String hash(Element element) {
        return new Meaning(templates.session().client()::keyedDigest).of(element.without("description"));
    }

    private boolean hidesItsPassword() {
        Element root = installProfile.child("rootUser");
        return root.flag("passwordAuto") && !root.flag("disablePasswordLogin") && !root.has("password");
    }
}

package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.InstallProfiles.Accounts;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Meaning;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A hash of everything in a base template that shapes an image, but for its package date. While it stays the same, the images of its clones can be reused.
 */
final class BaseDigest {
    private static final int LENGTH = 16;

    private final BaseTemplate base;
    private final UForgeClient client;
    private final Meaning meaning;
    private final List<String> facts = new ArrayList<>();

    BaseDigest(BaseTemplate base) {
        this.base = base;
        this.client = base.templates().session().client();
        this.meaning = new Meaning(client::keyedDigest);
    }

    String value() throws IOException, InterruptedException {
        Element template = base.template();
        addOrigin(template);
        Element osProfile = client.get(base.templates().osProfile(template));
        facts.add("system " + template.idAt("distributionUri") + " " + osProfile.idAt("standardProfileUri") + " "
                + osProfile.flag("excludeDocs") + " " + template.idAt("oasPackageUri"));
        template.all("confMgmtPlatformUris/uri").forEach(uri -> facts.add(Element.relative(uri.text())));
        facts.add("settings " + hash(base.installProfile()));
        addPasswords(base.installProfile());
        base.parts().packages().forEach(pkg -> facts.add("package " + TemplateParts.packageKey(pkg)));
        base.parts().projects().forEach(project -> facts.add("project " + project.id() + " " + hash(project)));
        base.parts().bootScripts().orElse(List.of()).forEach(script -> addFile("boot script", script));
        Components components = new Components(client);
        for (Element software : base.parts().software()) {
            String place = "software " + software.id();
            facts.add(place + " " + hash(software.without("size", "installedSize")));
            components.artifacts(software.id()).forEach(artifact -> addFile(place, artifact));
        }
        return Digests.ofParts(facts.stream().sorted().toList()).substring(0, LENGTH);
    }

    /** Adds the base's identity and time of change, to cover what the server hides, such as passwords. */
    private void addOrigin(Element template) {
        Marker marker = Marker.of(template).orElse(null);
        // An older release counted an import by its ID, and the images that it made from one are still to be reused.
        if (marker == null
                || marker.has(Marker.CONTENT) && StoredTemplate.of(template).isOlder()) {
            facts.add("template " + template.id());
        }
        if (marker != null) {
            Stream.of(Marker.CONTENT, Marker.ROOT, Marker.BASE).forEach(it -> facts.add(it + " " + marker.get(it)));
        } else if (base.hidesItsPassword() || base.parts().bootScripts().isEmpty()) {
            facts.add("changed " + Templates.label(template) + template.text("revision") + template.text("lastModified")
                    + base.installProfile().text("lastModified"));
        }
    }

    private void addFile(String place, Element file) {
        boolean hasChecksum = !(file.text("sha256sum") + file.text("md5sum")).isEmpty();
        facts.add(place + " " + hash(file) + (hasChecksum ? "" : " " + file.id() + " " + file.text("uploadedTime")));
    }

    /** Hashed passwords count too. Each is keyed, since the digest is public and must not allow guessing. */
    private void addPasswords(Element profile) {
        Stream.concat(profile.all("rootUser").stream(), Accounts.USERS.of(profile).stream())
                .filter(user -> !user.flag("disablePasswordLogin"))
                .forEach(
                        user -> facts.add("password " + user.name() + " " + client.keyedDigest(user.text("password"))));
    }

    private String hash(Element element) {
        return meaning.of(element.without("description"));
    }
}

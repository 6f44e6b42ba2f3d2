package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.resources.InstallProfiles;
import io.jenkins.plugins.uforge.engine.resources.Meaning;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The lists that make up a template. */
public record TemplateParts(
        List<Element> packages, List<Element> software, List<Element> projects, List<Element> bootScripts) {
    static TemplateParts read(Templates templates, Element template, boolean windows)
            throws IOException, InterruptedException {
        return new TemplateParts(
                windows ? List.of() : templates.packages(template),
                templates.software(template.id()),
                templates.projects(template.id()),
                bootScripts(templates, template.id()));
    }

    /** A short digest of a template's lists and settings, and if so asked of its package date. */
    public static String digestOf(Templates templates, Element template, boolean windows, boolean withDate)
            throws IOException, InterruptedException {
        List<String> all =
                new ArrayList<>(new TreeMap<>(read(templates, template, windows).digests()).values());
        all.add(new Meaning(templates.session().client()::keyedDigest).of(InstallProfiles.read(templates, template)));
        PackageDate.of(template).filter(date -> withDate).ifPresent(date -> all.add(date.toString()));
        return Digests.ofParts(all).substring(0, 8);
    }

    /** Unless it is pinned, a package's version follows from the date, whichever build was added. */
    static String packageKey(Element pkg) {
        return key(pkg, "name", "arch") + (pkg.flag("sticky") ? " " + key(pkg, "epoch", "version", "release") : "");
    }

    /** A digest of each list, by a name that is fit for messages. */
    Map<String, String> digests() {
        return Map.of(
                "packages", digest(packages, TemplateParts::packageKey),
                "software", digest(software, it -> key(it, "name", "version")),
                "catalogue projects", digest(projects, it -> key(it, "name", "version")),
                "boot scripts", digest(bootScripts, it -> key(it, "name", "bootType")));
    }

    private static List<Element> bootScripts(Templates templates, String id) throws IOException, InterruptedException {
        Element list = templates.session().client().get(templates.resource(id).slash("bootscripts"));
        return list.all("bootScripts/bootScript");
    }

    private static String digest(List<Element> items, Function<Element, String> key) {
        return Meaning.ofAll(items.stream().map(key));
    }

    private static String key(Element item, String... fields) {
        return Stream.of(fields)
                .map(item::text)
                .collect(Collectors.joining(" "))
                .toLowerCase(Locale.ROOT);
    }
}

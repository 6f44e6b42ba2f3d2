package io.jenkins.plugins.uforge.simulator;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Builds a template from the {@code stack} of an archive. Nothing is stored until all of it has been checked. */
final class StackImporter {
    private final State state;
    private final Archive archive;
    private final Import.Options options;

    StackImporter(State state, Archive archive, Import.Options options) {
        this.state = state;
        this.archive = archive;
        this.options = options;
    }

    Template run() {
        Section stack = Section.parse(archive).section("stack");
        Template template = new Template(
                state,
                stack.label(),
                OsImporter.distribution(stack.section("os"), state.catalogue(), state.settings()));
        template.description(stack.text("description"));
        template.imported(options.imported());
        OsImporter.apply(stack.section("os"), template, state.stamp(), state.settings());
        InstallationImporter.apply(stack.section("installation"), template, state.settings());
        stack.list("config").forEach(script -> template.bootScripts().add(bootScript(script)));
        stack.text("source_logo").ifPresent(archive::entry);
        store(template, bundles(stack));
        return template;
    }

    private Artifact bootScript(Section script) {
        StoredFile file = archive.entry(script.require("source"));
        if (!Set.of("firstboot", "everyboot").contains(script.require("frequency"))) {
            throw Refusal.invalid(script.path() + ".frequency must be firstboot or everyboot");
        }
        String name = script.require("name");
        Xml xml = Xml.of("bootScript")
                .add("name", name.substring(name.lastIndexOf('/') + 1))
                .add("bootOrder", script.text("order").orElse(null))
                .add("bootType", script.require("frequency"));
        return Artifact.read(state.stamp(), xml).uploaded(file);
    }

    private Collection<Software> bundles(Section stack) {
        Map<Label, Software> bundles = new LinkedHashMap<>();
        for (Section bundle : stack.list("bundles")) {
            Software software = state.software()
                    .byLabel(bundle.label())
                    .filter(existing -> options.reuseBundles())
                    .orElseGet(() -> new BundleImporter(state, archive).read(bundle));
            if (bundles.put(software.label(), software) != null) {
                throw Refusal.invalid("The bundle " + software.label() + " is listed twice");
            }
        }
        return bundles.values();
    }

    private void store(Template template, Collection<Software> bundles) {
        Library<Software> library = state.software();
        List<Software> fresh = bundles.stream()
                .filter(bundle -> !library.byLabel(bundle.label()).equals(Optional.of(bundle)))
                .toList();
        long size = fresh.stream().mapToLong(Software::size).sum();
        Optional<Template> clash = state.templates().byLabel(template.label());
        if (!options.force()) {
            state.templates().checkFree(template.label());
            fresh.forEach(bundle -> library.checkFree(bundle.label()));
        }
        state.quotas().templates().check(clash.isPresent() ? 0 : 1);
        state.quotas().disk().check(size);

        clash.ifPresent(state::delete);
        for (Software bundle : fresh) {
            library.byLabel(bundle.label()).ifPresent(state::delete);
            library.add(bundle);
        }
        state.quotas().disk().add(size);
        state.add(template);
        template.attachOnly(bundles);
    }
}

package io.jenkins.plugins.uforge.simulator.importer;

import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.files.ImportArchive;
import io.jenkins.plugins.uforge.simulator.files.StoredFile;
import io.jenkins.plugins.uforge.simulator.library.Artifact;
import io.jenkins.plugins.uforge.simulator.library.NameAndVersion;
import io.jenkins.plugins.uforge.simulator.library.Software;
import io.jenkins.plugins.uforge.simulator.library.Template;
import io.jenkins.plugins.uforge.simulator.library.UserLibrary;
import io.jenkins.plugins.uforge.simulator.state.ServerState;
import io.jenkins.plugins.uforge.simulator.state.TemplateImport;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Builds a template from the {@code stack} of an archive. Nothing is stored until all of it has been checked. */
public final class StackImporter {
    private final ServerState state;
    private final ImportArchive archive;
    private final TemplateImport.Options options;

    public StackImporter(ServerState state, ImportArchive archive, TemplateImport.Options options) {
        this.state = state;
        this.archive = archive;
        this.options = options;
    }

    public Template run() {
        TemplateSection stack = TemplateSection.parse(archive).section("stack");
        Template template = state.newTemplate(
                stack.nameAndVersion(), OsImporter.distribution(stack.section("os"), state.catalogue()));
        template.description(stack.text("description"));
        template.imported(options.imported());
        OsImporter.apply(stack.section("os"), template, state.newIdentity());
        InstallationImporter.apply(stack.section("installation"), template, state.settings());
        stack.list("config").forEach(script -> template.bootScripts().add(bootScript(script)));
        stack.text("source_logo").ifPresent(archive::entry);
        store(template, bundles(stack));
        return template;
    }

    private Artifact bootScript(TemplateSection script) {
        StoredFile file = archive.entry(script.require("source"));
        if (!Set.of("firstboot", "everyboot").contains(script.require("frequency"))) {
            throw Refusal.invalid(script.path() + ".frequency must be firstboot or everyboot");
        }
        String name = script.require("name");
        Xml xml = Xml.of("bootScript")
                .add("name", name.substring(name.lastIndexOf('/') + 1))
                .add("bootOrder", script.text("order").orElse(null))
                .add("bootType", script.require("frequency"));
        return Artifact.read(state.newIdentity(), xml).uploaded(file);
    }

    private Collection<Software> bundles(TemplateSection stack) {
        Map<NameAndVersion, Software> bundles = new LinkedHashMap<>();
        for (TemplateSection bundle : stack.list("bundles")) {
            Software software = state.software()
                    .byNameAndVersion(bundle.nameAndVersion())
                    .filter(existing -> options.reuseBundles())
                    .orElseGet(() -> new BundleImporter(state, archive).read(bundle));
            if (bundles.put(software.nameAndVersion(), software) != null) {
                throw Refusal.invalid("The bundle " + software.nameAndVersion() + " is listed twice");
            }
        }
        return bundles.values();
    }

    private void store(Template template, Collection<Software> bundles) {
        UserLibrary<Software> library = state.software();
        List<Software> fresh = bundles.stream()
                .filter(bundle ->
                        !library.byNameAndVersion(bundle.nameAndVersion()).equals(Optional.of(bundle)))
                .toList();
        long size = fresh.stream().mapToLong(Software::size).sum();
        Optional<Template> clash = state.templates().byNameAndVersion(template.nameAndVersion());
        if (!options.force()) {
            state.templates().checkFree(template.nameAndVersion());
            fresh.forEach(bundle -> library.checkFree(bundle.nameAndVersion()));
        }
        state.quotas().templates().check(clash.isPresent() ? 0 : 1);
        state.quotas().disk().check(size);

        clash.ifPresent(state::delete);
        for (Software bundle : fresh) {
            library.byNameAndVersion(bundle.nameAndVersion()).ifPresent(state::delete);
            library.add(bundle);
        }
        state.quotas().disk().add(size);
        state.add(template);
        template.attachOnly(bundles);
    }
}

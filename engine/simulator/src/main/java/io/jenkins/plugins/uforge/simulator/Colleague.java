package io.jenkins.plugins.uforge.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.simulator.catalogue.CatalogueProject;
import io.jenkins.plugins.uforge.simulator.files.ImportArchive;
import io.jenkins.plugins.uforge.simulator.files.StoredFile;
import io.jenkins.plugins.uforge.simulator.importer.StackImporter;
import io.jenkins.plugins.uforge.simulator.library.Artifact;
import io.jenkins.plugins.uforge.simulator.library.NameAndVersion;
import io.jenkins.plugins.uforge.simulator.library.Template;
import io.jenkins.plugins.uforge.simulator.state.ServerState;
import io.jenkins.plugins.uforge.simulator.state.TemplateImport;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Someone who works in the same account through UForge's own interface, and so leaves no marker. */
public final class Colleague {
    private static final String BASE_TEMPLATE =
            """
            stack:
              description: Kept by the platform team
              os:
                name: CentOS
                version: 7
                arch: x86_64
                profile: Minimal
                pkgs: [{name: htop}, {name: nginx, version: 1.0.0, release: 1, arch: x86_64}]
              installation:
                keyboard: fr
                timezone: Europe/Paris
                firewall: true
                kernelParams: [audit=1]
                rootUser: {setPassword: true, password: platform-root-password, disablePasswordLogin: true}
                users: [{name: ops, fullName: Operations, homeDir: /home/ops, shell: /bin/bash, secondaryGroups: platform}]
                groups: [{name: platform}]
                nics: [{name: eth0, ipv4: static, ipv6: disabled, ipAddresses: [{address: 192.0.2.10}]}]
                partitioning:
                  disks:
                  - name: sda
                    type: msdos
                    size: 20480
                    partitions:
                    - {number: 1, fstype: ext4, size: 512, mountPoint: /boot}
                    - {number: 2, fstype: xfs, size: 19968, mountPoint: /}
              bundles:
              - name: platform-agent
                version: 1.0
                destination: /opt/platform
                files: [{name: agent.conf, source: agent.conf, rights: 644}]
            """;

    private final ServerState state;

    Colleague(ServerState state) {
        this.state = state;
    }

    /**
     * Makes a platform team's template, with a pinned package, a user, partitions, a network interface, software and a project.
     *
     * @return its ID
     */
    public String addBaseTemplate(String name, String version) {
        String id = addTemplate(
                BASE_TEMPLATE + "  name: " + quoted(name) + "\n  version: " + quoted(version),
                Map.of("agent.conf", "report = true\n"));
        addProject(id, "monitoring");
        return id;
    }

    /**
     * Makes a template from a file in hammr's YAML. A bundle that exists already is used as it is.
     *
     * @param sources the text of each {@code source} that it names
     * @return its ID
     */
    public String addTemplate(String yaml, Map<String, String> sources) {
        Map<String, StoredFile> entries = new HashMap<>();
        sources.forEach((source, text) -> entries.put(source, keep(text)));
        ImportArchive archive = new ImportArchive(entries, Set.of(), "template.yml", yaml);
        return state.read(() -> new StackImporter(state, archive, new TemplateImport.Options(false, false, true, false))
                .run()
                .identity()
                .idText());
    }

    public void addPackage(String templateId, String name) {
        change(templateId, template -> {
            template.osProfile()
                    .orElseThrow()
                    .add(template.distribution().repository().newest(name).orElseThrow());
            template.touchPart();
        });
    }

    /** Adds a script for the first boot to the template itself, not to its software. */
    public void addBootScript(String templateId, String name, int bootOrder) {
        StoredFile file = keep("#!/bin/sh\n");
        Xml script = Xml.of("bootScript")
                .add("name", name)
                .add("bootOrder", bootOrder)
                .add("bootType", "firstboot");
        change(templateId, template -> {
            template.bootScripts()
                    .add(Artifact.read(state.newIdentity(), script).uploaded(file));
            template.touchPart();
        });
    }

    /** Adds software from the organisation's catalogue. */
    public void addProject(String templateId, String name) {
        change(templateId, template -> {
            CatalogueProject project = new CatalogueProject(state.newIdentity().id(), name);
            state.projects().put(project.uri(), project);
            template.projects().add(project);
            template.touch();
        });
    }

    public void describe(String templateId, String description) {
        change(templateId, template -> {
            template.description(Optional.of(description));
            template.touch();
        });
    }

    public void rename(String templateId, String name, String version) {
        change(templateId, template -> {
            state.templates().rename(template, new NameAndVersion(name, version));
            template.touch();
        });
    }

    /** Deletes its images too. */
    public void deleteTemplate(String templateId) {
        change(templateId, state::delete);
    }

    public void deleteImage(String imageId) {
        state.change(() -> state.delete(state.image(imageId)));
    }

    private static String quoted(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    private void change(String templateId, Consumer<Template> change) {
        state.change(() -> change.accept(state.template(templateId)));
    }

    private StoredFile keep(String text) {
        try {
            return state.files().keep(new ByteArrayInputStream(text.getBytes(UTF_8)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

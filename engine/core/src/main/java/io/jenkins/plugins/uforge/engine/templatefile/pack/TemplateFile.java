package io.jenkins.plugins.uforge.engine.templatefile.pack;

import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredSystem;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Document;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Placeholders;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Problems;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Section;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A template file that has been read and laid out, where its sources are. */
public record TemplateFile(Document document, Section top, Stack stack, ArchiveLayout layout) {
    static TemplateFile read(LocalWorkspace workspace, String file, Placeholders placeholders)
            throws IOException, InterruptedException {
        Problems problems = new Problems(file);
        Document document = Document.read(workspace, file, placeholders, problems);
        Section top = new Section("The file", document.root(), problems);
        if (!top.has("stack")) {
            top.missing("stack");
        }
        KnownKeys.check(top);
        top.get("stack").requireFilled(problems);
        Stack stack = Stack.read(top.section("stack"));
        ArchiveLayout layout = new ArchiveLayout(workspace, file);
        layout.add(top.section("stack"));
        TemplateFile template = new TemplateFile(document, top, stack, layout);
        BundleFiles.complete(workspace, layout, template.isLinux());
        if (problems.isEmpty()) {
            // Before the hashes are taken, since a bundle whose scripts get other numbers is another bundle.
            BootScripts.number(top.section("stack"));
        }
        return template;
    }

    boolean isLinux() {
        return !StoredSystem.namesWindows(stack.os().name());
    }

    ContentHashes content(Map<String, String> hashes) {
        return ContentHashes.of(top.section("stack"), layout, hashes);
    }

    /** All that leaves the workspace when a file is checked. It holds no secret. */
    public record Summary(Stack stack, List<BuilderSpec> builders, ContentHashes content, Problems problems)
            implements Serializable {
        public Summary keyed(UForgeClient client) {
            return new Summary(stack, builders, content.keyed(client), problems);
        }
    }

    /** Checks a file as far as that needs no server, and hashes its sources. */
    public record Inspect(FileInput input, boolean publish, Route route) implements Workspace.Task<Summary> {
        @Override
        public Summary run(LocalWorkspace workspace, Consumer<Progress> progress)
                throws IOException, InterruptedException {
            Placeholders placeholders = new Placeholders(input.variables());
            TemplateFile template = read(workspace, input.file(), placeholders);
            Section top = template.top();
            List<BuilderSpec> builders = new ArrayList<>();
            for (Section builder : top.list("builders")) {
                builders.add(BuilderSpec.read(builder, publish ? new AccountReader(workspace, placeholders) : null));
            }
            placeholders.reportUnused(top.problems());
            return new Summary(
                    template.stack(),
                    builders,
                    template.content(new SourceHashes(template, workspace, route).byPath()),
                    top.problems());
        }
    }

    /** Hides a file's passwords in a server's message, which may quote what it could not import. */
    public record Mask(FileInput input, String message) implements Workspace.Task<String> {
        @Override
        public String run(LocalWorkspace workspace, Consumer<Progress> progress) throws IOException {
            return Document.read(
                            workspace, input.file(), new Placeholders(input.variables()), new Problems(input.file()))
                    .root()
                    .secrets()
                    .map(Text::oneLine)
                    .filter(secret -> !secret.isEmpty())
                    .sorted(Comparator.comparing(String::length).reversed())
                    .reduce(message, (masked, secret) -> masked.replace(secret, "****"));
        }
    }

    /** How a workspace reaches source URLs. The proxy's password stays off agents. */
    public static Route route(Session session) throws IOException, InterruptedException {
        Route route = session.client().connection().route();
        Route.Proxy proxy = route.proxy();
        return proxy == null || !session.workspace().isRemote()
                ? route
                : new Route(
                        route.caCertificate(),
                        new Route.Proxy(proxy.host(), proxy.port(), "", "", proxy.exempt()),
                        route.idleLimit());
    }
}

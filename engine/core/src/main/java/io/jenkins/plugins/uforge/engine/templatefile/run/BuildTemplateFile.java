package io.jenkins.plugins.uforge.engine.templatefile.run;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Variables;
import io.jenkins.plugins.uforge.engine.templatefile.pack.FileInput;
import io.jenkins.plugins.uforge.engine.templatefile.pack.TemplateFile;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Placeholders;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Checks a template file, imports it, then generates and publishes all its builders at the same time. */
public final class BuildTemplateFile extends Operation {
    private static final long serialVersionUID = 1L;

    private final FileInput input;
    private final boolean publish;
    private final String ifExists;
    private final boolean dryRun;
    private final boolean reuse;
    private final Duration timeout;
    private final BuilderChoice choice;
    private final ArrayList<BuilderRun> builders = new ArrayList<>();
    private String importId = "";

    /** Empty until the template is whole. */
    private String templateId = "";

    /** Null until the file has been read. */
    @CheckForNull
    private TemplateFile.Summary summary;

    /** Null except while the template is being made. */
    @CheckForNull
    private ImportTemplate importing;

    public BuildTemplateFile(Parameters parameters) throws UForgeException {
        String file = parameters.required("file");
        publish = parameters.flag("publish").orElse(true);
        String given = parameters.choice("ifExists", "fail", "reset", "replace");
        ifExists = given.isEmpty() ? "fail" : given;
        dryRun = parameters.flag("dryRun").orElse(false);
        reuse = parameters.flag("reuse").orElse(false);
        timeout = parameters.timeout();
        input = new FileInput(file, new LinkedHashMap<>(Placeholders.given(parameters)));
        choice = BuilderChoice.from(parameters);
    }

    /** Goes on with an import that has been started, or with the builders of a template. Either ID may be empty. */
    public Operation after(String startedImport, String madeTemplate, List<BuilderRun> startedBuilders) {
        importId = startedImport;
        templateId = madeTemplate;
        builders.addAll(startedBuilders);
        return this;
    }

    @Override
    public String status() {
        if (importing != null) {
            return importing.status();
        }
        return parts().isEmpty()
                ? (templateId.isEmpty() ? "checking " : "building ") + input.file()
                : parts().stream().map(Operation::status).collect(Collectors.joining("; "));
    }

    @Override
    public Optional<String> builtTemplate() {
        return Optional.of(templateId).filter(id -> !id.isEmpty());
    }

    @Override
    public List<String> publishIds() {
        return builders.stream()
                .flatMap(builder -> builder.publication().stream())
                .map(made -> String.valueOf(made.result().get("publishId")))
                .toList();
    }

    @Override
    public boolean movesFiles() {
        if (templateId.isEmpty()) {
            return summary == null || importing != null && importing.movesFiles();
        }
        return earliest()
                .flatMap(BuilderRun::running)
                .filter(Operation::movesFiles)
                .isPresent();
    }

    @Override
    protected Optional<Duration> timeout() {
        return Optional.of(timeout);
    }

    @Override
    protected List<Operation> parts() {
        return builders.stream().flatMap(builder -> builder.running().stream()).toList();
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        if (importing != null) {
            templateId = importing.templateId();
            importing = null;
            return Next.SAVE;
        }
        if (!templateId.isEmpty()) {
            return build(session);
        }
        if (summary != null) {
            return plan(session, new Planner(session.client(), summary).plan(choice, session.reporter()));
        }
        summary = session.workspace()
                .call(new TemplateFile.Inspect(input, publish, TemplateFile.route(session)))
                .keyed(session.client());
        return Next.NOW;
    }

    @Override
    protected String cancel(Session session, Activity.State outcome) throws InterruptedException {
        return parts().isEmpty() ? "" : cancelParts(session, outcome) + results();
    }

    private Next plan(Session session, Plan plan) throws IOException, InterruptedException {
        // Credentials that cannot be read must fail a dry run too.
        session.credential();
        if (plan.targets().isEmpty()) {
            session.reporter().warn(input.file() + " has no builders, so it makes a template but no image.");
        }
        ImportTemplate making = new ImportTemplate(input, plan, ifExists, importId);
        if (dryRun) {
            warnOfRefusal(session, making);
            session.reporter()
                    .log("Checked " + input.file() + ": template " + plan.label() + " on " + plan.system() + ", with "
                            + Text.count(plan.targets().size(), "builder") + ". Nothing was created.");
            return finish();
        }
        plan.targets().forEach(target -> builders.add(new BuilderRun(target, List.of(), null, "")));
        importing = making;
        runFirst(making);
        return Next.SAVE;
    }

    /** A dry run only warns of a template in the way, since it may lack the ifExists of the real run. */
    private static void warnOfRefusal(Session session, ImportTemplate making) throws IOException, InterruptedException {
        try {
            making.look(session);
        } catch (ApiException | UnavailableException e) {
            throw e;
        } catch (UForgeException e) {
            session.reporter().warn("A real run would fail. " + Text.oneLine(e.getMessage()));
        }
    }

    /** Ticks one builder, so that what it asks to have saved is saved before any of them goes on. */
    private Next build(Session session) throws IOException, InterruptedException {
        BuilderRun builder = earliest().orElse(null);
        if (builder == null) {
            return finish();
        }
        boolean save = !builder.due().isAfter(session.time().instant())
                && builder.tick(session, templateId, timeout.minus(elapsed(session)), reuse);
        builders.subList(builders.indexOf(builder) + 1, builders.size()).forEach(later -> later.follow(builder));
        Instant now = session.time().instant();
        Instant due = earliest().map(BuilderRun::due).filter(now::isBefore).orElse(now);
        return new Next(false, save, Duration.between(now, due));
    }

    private Optional<BuilderRun> earliest() {
        return builders.stream()
                .filter(it -> !it.isOver()
                        && builders.stream().takeWhile(other -> other != it).noneMatch(earlier -> earlier.blocks(it)))
                .min(Comparator.comparing(BuilderRun::due));
    }

    private Next finish() throws UForgeException {
        List<String> failures = builders.stream()
                .map(BuilderRun::failure)
                .filter(it -> !it.isEmpty())
                .toList();
        if (!failures.isEmpty()) {
            throw new UForgeException(failures.size() + " of " + Text.count(builders.size(), "builder") + " of "
                    + input.file() + " failed:\n" + String.join("\n", failures) + results());
        }
        returns("templateId", templateId);
        returns("images", gather(BuilderRun::generation));
        returns("publications", gather(BuilderRun::publication));
        if (!dryRun) {
            sets(Variables.TEMPLATE_ID, templateId);
            sets(Variables.APPLIANCE_ID, templateId);
        }
        return Next.DONE;
    }

    /** Lists the images and publications that were made, for the end of an error. */
    private String results() {
        String results = builders.stream().flatMap(it -> it.results().stream()).collect(Collectors.joining("\n"));
        return results.isEmpty()
                ? ""
                : "\nThese were made from template " + templateId + ", and a run with 'reuse' takes them up:\n"
                        + results;
    }

    /** The results in file order. As with the vendor's plugin, each variable gets the last value that there is. */
    private ArrayList<Map<String, Object>> gather(Function<BuilderRun, Optional<BuilderRun.Made>> stage) {
        ArrayList<Map<String, Object>> results = new ArrayList<>();
        builders.stream().flatMap(builder -> stage.apply(builder).stream()).forEach(made -> {
            results.add(new LinkedHashMap<>(made.result()));
            made.variables()
                    .forEach((name, value) ->
                            sets(name, value.isEmpty() ? variables().getOrDefault(name, "") : value));
        });
        return results;
    }
}

package io.jenkins.plugins.uforge.engine.templatefile.run;

import edu.umd.cs.findbugs.annotations.Nullable;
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
import io.jenkins.plugins.uforge.engine.workflow.template.TemplatePlacement;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Checks a template file, imports it, then generates and publishes all its builders at the same time. */
public final class BuildTemplateFile extends Operation {
    private static final long serialVersionUID = 1L;

    private enum Phase {
        READ,
        PLAN,
        IMPORT,
        BUILD
    }

    private final String file;
    private final boolean publish;
    private final boolean replace;
    private final boolean reset;
    private final boolean dryRun;
    private final boolean reuse;
    private final Duration timeout;
    private final ArrayList<Plan.Target> targets = new ArrayList<>();
    /** The builders' runs. Running builds have stored the field under this name. */
    private final ArrayList<BuilderRun> lanes = new ArrayList<>();

    private LinkedHashMap<String, String> placeholders;
    private BuilderChoice choice;
    private Phase phase = Phase.READ;
    private String templateId = "";

    /** Set on entering PLAN. */
    @Nullable
    private TemplateFile.Summary summary;

    /** Set on entering IMPORT. */
    @Nullable
    private ImportTemplate importing;

    public BuildTemplateFile(Parameters parameters) throws UForgeException {
        file = parameters.required("file");
        publish = parameters.flag("publish").orElse(true);
        String ifExists = parameters.choice("ifExists", "fail", "reset", "replace");
        replace = ifExists.equals("replace");
        reset = ifExists.equals("reset");
        dryRun = parameters.flag("dryRun").orElse(false);
        reuse = parameters.flag("reuse").orElse(false);
        timeout = parameters.timeout();
        placeholders = new LinkedHashMap<>(Placeholders.given(parameters));
        choice = BuilderChoice.from(parameters);
    }

    @Override
    public String status() {
        return switch (phase) {
            case READ, PLAN -> "checking " + file;
            case IMPORT -> importing.status();
            case BUILD -> running().isEmpty()
                    ? "building " + file
                    : running().stream().map(Operation::status).collect(Collectors.joining("; "));
        };
    }

    @Override
    public Optional<String> builtTemplate() {
        return Optional.of(templateId).filter(id -> !id.isEmpty());
    }

    @Override
    public boolean movesFiles() {
        return switch (phase) {
            case READ -> true;
            case PLAN -> false;
            case IMPORT -> importing.movesFiles();
            case BUILD -> earliest()
                    .flatMap(BuilderRun::running)
                    .filter(Operation::movesFiles)
                    .isPresent();
        };
    }

    @Override
    protected Optional<Duration> timeout() {
        return Optional.of(timeout);
    }

    @Override
    protected List<Operation> parts() {
        return phase == Phase.IMPORT ? List.of(importing) : running();
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        return switch (phase) {
            case READ -> read(session);
            case PLAN -> plan(session);
            case IMPORT -> importTemplate(session);
            case BUILD -> build(session);
        };
    }

    @Override
    protected String cancel(Session session, Activity.State outcome) throws IOException, InterruptedException {
        if (phase == Phase.IMPORT) {
            return importing.abandon(session, outcome);
        }
        return running().isEmpty() ? "" : ParallelCancel.of(running(), session, outcome) + results();
    }

    private Next read(Session session) throws IOException, InterruptedException {
        summary = session.workspace()
                .call(new TemplateFile.Inspect(input(), publish, TemplateFile.route(session)))
                .keyed(session.client());
        phase = Phase.PLAN;
        return Next.NOW;
    }

    private Next plan(Session session) throws IOException, InterruptedException {
        Plan plan = new Planner(session.client(), summary).plan(choice, session.reporter());
        // Credentials that cannot be read must fail a dry run too.
        session.credential();
        if (plan.targets().isEmpty()) {
            session.reporter().warn(file + " has no builders, so it makes a template but no image.");
        }
        if (dryRun) {
            warnOfRefusal(session, plan);
            session.reporter()
                    .log("Checked " + file + ": template " + plan.label() + " on " + plan.system() + ", with "
                            + Text.count(plan.targets().size(), "builder") + ". Nothing was created.");
            return finish();
        }
        targets.addAll(plan.targets());
        importing = new ImportTemplate(input(), plan, ifExists());
        phase = Phase.IMPORT;
        // An operation is saved before its first tick, or a restart would lose the holder of its locks.
        return Next.SAVE;
    }

    /** Only a warning, since a job may check a file without giving the parameters of the real run. */
    private void warnOfRefusal(Session session, Plan plan) throws IOException, InterruptedException {
        try {
            TemplatePlacement placement = new TemplatePlacement(session, plan.name(), plan.version(), ifExists());
            ImportTemplate.unchanged(session, plan, ifExists(), placement, placement.look(session));
        } catch (ApiException | UnavailableException e) {
            throw e;
        } catch (UForgeException e) {
            session.reporter().warn("A real run would fail. " + Text.oneLine(e.getMessage()));
        }
    }

    private Next importTemplate(Session session) throws IOException, InterruptedException {
        Next next = importing.tick(session);
        if (!next.done()) {
            return next;
        }
        templateId = String.valueOf(importing.result().get("templateId"));
        targets.forEach(target -> lanes.add(new BuilderRun(target, templateId)));
        phase = Phase.BUILD;
        return Next.SAVE;
    }

    /** Ticks one builder, so that what it asks to have saved is saved before any of them goes on. */
    private Next build(Session session) throws IOException, InterruptedException {
        BuilderRun builder = earliest().orElse(null);
        if (builder == null) {
            return finish();
        }
        boolean save = !builder.due().isAfter(session.time().instant())
                && builder.tick(session, timeout.minus(elapsed(session)), reuse);
        lanes.subList(lanes.indexOf(builder) + 1, lanes.size()).forEach(later -> later.follow(builder));
        Instant now = session.time().instant();
        Instant due = earliest().map(BuilderRun::due).filter(now::isBefore).orElse(now);
        return new Next(false, save, Duration.between(now, due));
    }

    private Optional<BuilderRun> earliest() {
        return IntStream.range(0, lanes.size())
                .filter(i -> lanes.subList(0, i).stream().noneMatch(earlier -> earlier.blocks(lanes.get(i))))
                .mapToObj(lanes::get)
                .filter(builder -> !builder.isOver())
                .min(Comparator.comparing(BuilderRun::due));
    }

    private List<Operation> running() {
        return lanes.stream().flatMap(builder -> builder.running().stream()).toList();
    }

    private Next finish() throws UForgeException {
        List<String> failures = lanes.stream()
                .map(BuilderRun::failure)
                .filter(it -> !it.isEmpty())
                .toList();
        if (!failures.isEmpty()) {
            throw new UForgeException(failures.size() + " of " + Text.count(lanes.size(), "builder") + " of " + file
                    + " failed:\n" + String.join("\n", failures) + results());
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

    /** Lines, for the end of an error, on what has been paid for. */
    private String results() {
        String results = lanes.stream()
                .map(BuilderRun::results)
                .filter(it -> !it.isEmpty())
                .collect(Collectors.joining("\n"));
        return results.isEmpty()
                ? ""
                : "\nThese were made from template " + templateId + ", and a run with 'reuse' takes them up:\n"
                        + results;
    }

    private String ifExists() {
        return replace ? "replace" : reset ? "reset" : "fail";
    }

    private FileInput input() {
        return new FileInput(file, placeholders);
    }

    private Object readResolve() {
        placeholders = Objects.requireNonNullElseGet(placeholders, LinkedHashMap::new);
        choice = Objects.requireNonNullElse(choice, BuilderChoice.ALL);
        return this;
    }

    /** The results in file order. As with the vendor's plugin, each variable gets the last value that there is. */
    private ArrayList<Map<String, Object>> gather(Function<BuilderRun, Optional<Operation>> stage) {
        ArrayList<Map<String, Object>> results = new ArrayList<>();
        lanes.stream().flatMap(builder -> stage.apply(builder).stream()).forEach(operation -> {
            results.add(operation.result());
            operation
                    .variables()
                    .forEach((name, value) ->
                            sets(name, value.isEmpty() ? variables().getOrDefault(name, "") : value));
        });
        return results;
    }
}

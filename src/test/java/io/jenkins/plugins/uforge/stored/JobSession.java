package io.jenkins.plugins.uforge.stored;

import io.jenkins.plugins.uforge.engine.client.Auth;
import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Builds;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Holds;
import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Timekeeper;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.engine.workflow.account.CreateCloudAccount;
import io.jenkins.plugins.uforge.engine.workflow.check.CheckServer;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Cleanup;
import io.jenkins.plugins.uforge.engine.workflow.image.DownloadImage;
import io.jenkins.plugins.uforge.engine.workflow.image.FindImage;
import io.jenkins.plugins.uforge.engine.workflow.image.GenerateImage;
import io.jenkins.plugins.uforge.engine.workflow.image.PublishImage;
import io.jenkins.plugins.uforge.engine.workflow.image.WriteSbom;
import io.jenkins.plugins.uforge.engine.workflow.packages.AddPackages;
import io.jenkins.plugins.uforge.engine.workflow.software.UploadSoftware;
import io.jenkins.plugins.uforge.engine.workflow.template.ConfirmTemplate;
import io.jenkins.plugins.uforge.engine.workflow.template.CreateTemplate;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.stored.Recording.Event;
import io.jenkins.plugins.uforge.stored.Recording.Step;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The builds of a recorded job, one step after another and outside Jenkins. */
final class JobSession implements Session {
    private final Map<String, String> sharedVariables = new HashMap<>();
    private final Map<Integer, RunningBuild> running = new TreeMap<>();
    private final Consumer<Event> listener;
    private final Locks locks = Locks.inMemory();
    private final UForgeClient client;
    private final Timekeeper time;
    private final Path folder;
    private Step step;

    /** @param listener is told each change to a build's holds or record */
    JobSession(String url, Timekeeper time, Path folder, Consumer<Event> listener) {
        Auth key = new Auth.ApiKey(Simulator.LOGIN, Simulator.PUBLIC_KEY, Simulator.SECRET_KEY);
        this.client = new UForgeClient(new Connection(URI.create(url), key, "the key", Route.DIRECT, false));
        this.time = time;
        this.folder = folder;
        this.listener = listener;
    }

    /** Brings the builds to where they were after that event. */
    void replay(Event event) throws IOException {
        if (event instanceof Step next) {
            enter(next);
        } else if (event instanceof Recording.End end) {
            variables().putAll(end.variables());
        } else if (event instanceof Recording.BuildEnd end) {
            running.remove(end.build());
        } else {
            build().ifPresent(build -> build.replay(event));
        }
    }

    /** Runs an operation to its end, as a driver would. */
    Operation finish(Operation operation) throws IOException, InterruptedException {
        for (Next next = operation.tick(this); !next.done(); next = operation.tick(this)) {
            time.elapse(next.delay());
        }
        variables().putAll(operation.variables());
        return operation;
    }

    /** Enters a step under today's code. */
    void begin(Step next) throws IOException, InterruptedException {
        if (endsTheLastBuild(next)) {
            buildSucceeded(step.build());
        }
        enter(next);
    }

    /** A recording that names no job has no event for a build's end. */
    private boolean endsTheLastBuild(Step next) {
        return step != null && step.job() == null && step.build() != next.build();
    }

    /** Ends a build under today's code, which notes on the server that its templates are good. */
    void buildSucceeded(int number) throws IOException, InterruptedException {
        RunningBuild build = running.get(number);
        if (build != null) {
            step = build.firstStep();
            for (String templateId : build.succeed()) {
                finish(new ConfirmTemplate(templateId));
            }
            running.remove(number);
        }
    }

    Map<String, String> variables() {
        return build().filter(build -> step.job() != null)
                .map(build -> build.variables)
                .orElse(sharedVariables);
    }

    /** Empty between builds. */
    private Optional<RunningBuild> build() {
        return Optional.ofNullable(step).map(entered -> running.get(entered.build()));
    }

    void enter(Step next) throws IOException {
        if (endsTheLastBuild(next)) {
            running.remove(step.build());
        }
        step = next;
        running.computeIfAbsent(
                next.build(), number -> new RunningBuild(run(), next, time.instant(), running.values(), listener));
        for (var file : Optional.ofNullable(next.files()).orElse(Map.of()).entrySet()) {
            Path path = folder.resolve(file.getKey());
            Files.createDirectories(path.getParent());
            Files.writeString(path, file.getValue());
        }
    }

    /** The operation of the step that was last entered. */
    Operation newOperation() throws IOException {
        Map<String, Object> values = new HashMap<>(step.parameters());
        values.replaceAll((name, value) -> value instanceof String text && text.startsWith("$")
                ? variables().get(text.substring(1))
                : value);
        Parameters parameters = new Parameters(values);
        return switch (step.operation()) {
            case "AddPackages" -> new AddPackages(parameters);
            case "BuildTemplateFile" -> new BuildTemplateFile(parameters);
            case "CheckServer" -> new CheckServer(parameters);
            case "Cleanup" -> new Cleanup(parameters);
            case "CreateCloudAccount" -> new CreateCloudAccount(parameters);
            case "CreateTemplate" -> new CreateTemplate(parameters);
            case "DownloadImage" -> new DownloadImage(parameters);
            case "FindImage" -> new FindImage(parameters);
            case "GenerateImage" -> new GenerateImage(parameters);
            case "PublishImage" -> new PublishImage(parameters);
            case "UploadSoftware" -> new UploadSoftware(parameters);
            case "WriteSbom" -> new WriteSbom(parameters);
            default -> throw new IllegalArgumentException("No operation is called " + step.operation());
        };
    }

    @Override
    public UForgeClient client() {
        return client;
    }

    @Override
    public Timekeeper time() {
        return time;
    }

    @Override
    public Reporter reporter() {
        return build().map(Reporter.class::cast).orElse(line -> {});
    }

    @Override
    public Locks locks() {
        return locks;
    }

    @Override
    public String owner() {
        return "job " + job();
    }

    @Override
    public String branch() {
        return step.branch() == null ? "" : step.branch();
    }

    @Override
    public Holds holds() {
        return build().map(Holds.class::cast).orElse(Holds.NONE);
    }

    @Override
    public Builds builds() {
        return build().map(Builds.class::cast).orElse(Builds.NONE);
    }

    @Override
    public List<Activity> recall(Activity.Kind kind) {
        return build().map(build -> build.recall(kind)).orElse(List.of());
    }

    @Override
    public String run() {
        return job() + (branch().isEmpty() ? "" : "/" + branch()) + "#" + step.build();
    }

    private String job() {
        return step.job() == null ? "shop" : step.job();
    }

    @Override
    public Workspace workspace() {
        return new LocalWorkspace(folder, true);
    }

    @Override
    public Optional<Credential> credential() {
        return Optional.ofNullable(step.secret()).map(secret -> new Credential("me", secret, ""));
    }
}

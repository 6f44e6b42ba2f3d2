package io.jenkins.plugins.uforge.engine.legacy;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Loop;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.RemoteJob;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Submission;
import io.jenkins.plugins.uforge.engine.resources.PublicationNote;
import io.jenkins.plugins.uforge.engine.resources.profile.ProfilePackage;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuilderRun;
import io.jenkins.plugins.uforge.engine.templatefile.run.Plan;
import io.jenkins.plugins.uforge.engine.workflow.account.CreateCloudAccount;
import io.jenkins.plugins.uforge.engine.workflow.check.CheckServer;
import io.jenkins.plugins.uforge.engine.workflow.check.Removal;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Cleanup;
import io.jenkins.plugins.uforge.engine.workflow.image.DownloadImage;
import io.jenkins.plugins.uforge.engine.workflow.image.FindImage;
import io.jenkins.plugins.uforge.engine.workflow.image.GenerateImage;
import io.jenkins.plugins.uforge.engine.workflow.image.JobOperation;
import io.jenkins.plugins.uforge.engine.workflow.image.PublishImage;
import io.jenkins.plugins.uforge.engine.workflow.image.RecordedImage;
import io.jenkins.plugins.uforge.engine.workflow.image.WriteSbom;
import io.jenkins.plugins.uforge.engine.workflow.packages.AddPackages;
import io.jenkins.plugins.uforge.engine.workflow.software.UploadSoftware;
import io.jenkins.plugins.uforge.engine.workflow.template.CreateTemplate;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Begins a step again that release 1.0 or 1.1 stored: from its inputs, with its locks and the job that it had started on the server. Every name in quotes here is one that those releases stored, so today's classes and fields can change freely.
 */
public final class StoredStep {
    /** The fields that held an input under another name than its parameter's. */
    private static final Map<String, String> PARAMETERS = Map.of(
            "additions", "packages",
            "removals", "remove",
            "globs", "files",
            "platformName", "platform",
            "placeholders", "variables");

    private StoredStep() {}

    public static Operation beginAgain(byte[] snapshot) throws IOException {
        StoredObject stored = StoredObject.read(snapshot);
        if (stored.version() != 1) {
            throw new UForgeException(
                    "This step was started by a newer version of the plugin and cannot be resumed. Run the build again.");
        }
        return hasJob(stored) ? jobOf(stored) : stepOf(stored);
    }

    private static Operation stepOf(StoredObject stored) throws UForgeException {
        Parameters inputs = inputsOf(stored);
        Operation step =
                switch (stored.type()) {
                    case "AddPackages" -> packagesOf(stored, new AddPackages(inputs));
                    case "BuildTemplateFile" -> fileOf(stored, new BuildTemplateFile(inputs));
                    case "CheckServer" -> new CheckServer(inputs);
                    case "Cleanup" -> new Cleanup(inputs);
                    case "CreateCloudAccount" -> new CreateCloudAccount(inputs);
                    case "CreateTemplate" -> new CreateTemplate(inputs);
                    case "DownloadImage" -> new DownloadImage(inputs);
                    case "FindImage" -> searchOf(stored, inputs);
                    case "UploadSoftware" -> new UploadSoftware(inputs).filling(stored.text("id"));
                    case "WriteSbom" -> new WriteSbom(inputs);
                    default -> throw new UForgeException(
                            "No release had a step that is stored as " + stored.type() + ".");
                };
        StoredObject part = stored.at(step instanceof CheckServer ? "running" : "importing");
        step.takeThePlaceOf((part.type().isEmpty() ? stored : part).text("holder"));
        if (step instanceof CheckServer) {
            // A check makes everything anew, and what it had made would fill the quota.
            if (hasJob(part)) {
                step.runFirst(new Cancellation(jobOf(part)));
            }
            step.runFirst(new Removal(stored.at("scratch").text("id")));
        }
        return step;
    }

    /** Most inputs were stored under their parameters' names, in the step or in an object that it had for them. */
    private static Parameters inputsOf(StoredObject stored) {
        Map<String, Object> inputs = new HashMap<>(stored.fields());
        Stream.of("spec", "options", "search", "choice", "scratch")
                .forEach(field -> inputs.putAll(stored.at(field).fields()));
        inputs.putAll(stored.at("scratch").get("values", Map.of()));
        StoredObject install = stored.at("spec").at("install");
        inputs.putAll(install.fields());
        inputs.put(
                "users", install.all("users").stream().map(StoredObject::fields).toList());
        PARAMETERS.forEach((field, parameter) -> inputs.put(parameter, inputs.get(field)));
        inputs.put("defaultExcludes", !stored.at("spec").get("keepDefaultExcludes", false));
        inputs.putIfAbsent("timeoutMinutes", stored.get("timeout", 0L) / 60);
        inputs.putIfAbsent("ifExists", stored.get("replace", false) ? "replace" : "");
        inputs.remove("keep", Integer.MAX_VALUE);
        return new Parameters(inputs);
    }

    private static boolean hasJob(StoredObject stored) {
        return List.of("GenerateImage", "PublishImage").contains(stored.type());
    }

    private static Operation jobOf(StoredObject stored) throws UForgeException {
        JobOperation step = stored.type().equals("GenerateImage")
                ? new GenerateImage(inputsOf(stored))
                        .knowing(stored.text("fingerprint"), stored.get("softwareIds", List.of()))
                : publicationOf(stored);
        step.takeThePlaceOf(stored.text("holder"));
        StoredObject job = stored.at("job");
        if (!job.type().isEmpty()) {
            RemoteJob running = new RemoteJob(
                    job.text("subject"),
                    new Resource(job.at("statusResource").text("path"), ""),
                    new Resource(job.at("cancelResource").text("path"), ""),
                    Instant.ofEpochSecond(job.get("accepted", 0L)));
            step.takeOver(stored.text("id"), running, stored.get("joined", false));
        } else if (stored.text("phase").equals("SUBMIT")) {
            step.takeOver(Submission.inDoubt(stored.at("submission").get("knownIds", List.of())));
        }
        return step;
    }

    private static JobOperation publicationOf(StoredObject stored) throws UForgeException {
        StoredObject note = stored.at("note");
        return new PublishImage(inputsOf(stored))
                .knowing(
                        stored.text("templateId"),
                        stored.text("platform"),
                        stored.text("pullReference"),
                        note.type().isEmpty()
                                ? null
                                : new PublicationNote("", note.text("digest"), note.get("places", List.of())));
    }

    /** The change may have been sent, so only the step knows what the profile had. Release 1.0 kept just the names. */
    private static Operation packagesOf(StoredObject stored, AddPackages step) {
        List<ProfilePackage> before = stored.all("profile").isEmpty()
                ? stored.get("before", List.<String>of()).stream()
                        .map(name -> new ProfilePackage(name, "", false))
                        .toList()
                : stored.all("profile").stream()
                        .map(it -> new ProfilePackage(it.text("name"), it.text("uri"), it.get("pinned", false)))
                        .toList();
        return before.isEmpty() ? step : step.changing(before);
    }

    private static Operation fileOf(StoredObject stored, BuildTemplateFile step) throws UForgeException {
        List<BuilderRun> builders = new ArrayList<>();
        for (StoredObject lane : stored.all("lanes")) {
            StoredObject it = lane.at("target");
            builders.add(new BuilderRun(
                    new Plan.Target(
                            it.get("line", 0),
                            it.text("format"),
                            it.get("options", Map.of()),
                            it.text("account"),
                            it.get("settings", Map.of())),
                    lane.all("finished").stream()
                            .map(done ->
                                    new BuilderRun.Made(done.get("result", Map.of()), done.get("variables", Map.of())))
                            .toList(),
                    hasJob(lane.at("running")) ? jobOf(lane.at("running")) : null,
                    lane.text("failure")));
        }
        return step.after(stored.at("importing").at("ticket").text("id"), stored.text("templateId"), builders);
    }

    private static Operation searchOf(StoredObject stored, Parameters inputs) throws UForgeException {
        List<RecordedImage> candidates = stored.all("candidates").stream()
                .map(it -> new RecordedImage(
                        it.text("imageId"),
                        it.text("templateId"),
                        it.text("format"),
                        it.get("cloudIds", Map.<String, String>of()).entrySet().stream()
                                .collect(Collectors.toMap(
                                        Map.Entry::getKey,
                                        id -> new RecordedImage.Published(id.getValue(), "", true)))))
                .toList();
        return FindImage.among(inputs, stored.text("source"), candidates);
    }

    private static final class Cancellation extends Operation {
        private static final long serialVersionUID = 1L;

        private final Operation job;

        Cancellation(Operation job) {
            this.job = job;
        }

        @Override
        public String status() {
            return "cancelling a job";
        }

        @Override
        protected Next advance(Session session) {
            Loop.abandon(job, session, Activity.State.CANCELLED, "");
            return Next.DONE;
        }

        @Override
        protected String cancel(Session session, Activity.State outcome) {
            return job.abandon(session, outcome);
        }
    }
}

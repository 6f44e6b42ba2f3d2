package io.jenkins.plugins.uforge.forms;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.util.FormValidation;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredSystem;
import io.jenkins.plugins.uforge.engine.resources.catalogue.TargetFormat;
import io.jenkins.plugins.uforge.engine.resources.image.ImageOptions;
import io.jenkins.plugins.uforge.engine.workflow.packages.AddPackages;
import io.jenkins.plugins.uforge.engine.workflow.template.CreateTemplate;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Looks up a form's names on the server, with the calls that a build makes once it runs. */
final class ServerCheck {
    private final Form form;
    private final Map<String, FormValidation> notes;
    /** Why the server cannot be asked; empty while it can. It spares the other fields the wait for a silent server. */
    private String obstacle = "";

    @CheckForNull
    private Catalogue connected;

    private interface Question<T> {
        T ask(Catalogue catalogue) throws IOException, InterruptedException;
    }

    ServerCheck(Form form, Map<String, FormValidation> notes) {
        this.form = form;
        this.notes = notes;
        try {
            connected = form.connect();
        } catch (UForgeException e) {
            obstacle = String.valueOf(e.getMessage());
        }
    }

    /** Looks up a name from an earlier step. Empty if it is wrong, since the form of that step says so. */
    static <T> Optional<T> unlessWrong(Streaming.Opener<T> lookUp) throws IOException, InterruptedException {
        try {
            return Optional.of(lookUp.open());
        } catch (UnavailableException | ApiException e) {
            throw e;
        } catch (UForgeException e) {
            return Optional.empty();
        }
    }

    void run() throws InterruptedException {
        switch (form.step()) {
            case "uforgeCreateTemplate", "uforgeCheckServer" -> system();
            case "uforgeAddPackages" -> packages();
            case "uforgeGenerateImage" -> format();
            case "uforgePublishImage" -> cloud("account", catalogue -> CloudCheck.ofAccount(catalogue, form));
            case "uforgeCreateCloudAccount" -> cloud("platform", catalogue -> CloudCheck.ofPlatform(catalogue, form));
            default -> {
                // The other steps name nothing that is in the server's catalogue.
            }
        }
    }

    private void system() throws InterruptedException {
        Systems systems = new Systems(form);
        if (isLiteral("org") && ask("org", systems::inOrganisation).isEmpty()) {
            return;
        }
        for (String field : Systems.FIELDS) {
            if (!systems.isKnown(field)
                    || systems.isWanted(field)
                            && ask(field, catalogue -> systems.chosen(catalogue, field))
                                    .isEmpty()) {
                return;
            }
        }
        Question<StoredSystem> system = catalogue -> systems.chosen(catalogue, "arch");
        if (isLiteral("osVersion")) {
            note(
                    "osVersion",
                    catalogue -> FormValidation.ok(system.ask(catalogue).label()));
        }
        if (isLiteral("profile")
                || systems.isForTemplate() && form.text("profile").isEmpty()) {
            ask("profile", catalogue -> catalogue.profile(system.ask(catalogue), form.text("profile")));
        }
        if (systems.isForTemplate()
                && ask("os", system).filter(StoredSystem::isWindows).isPresent()) {
            note("os", catalogue -> {
                new CreateTemplate(form.literals()).checkForWindows();
                return FormValidation.ok();
            });
        }
    }

    private void packages() throws InterruptedException {
        for (String field : List.of("packages", "remove")) {
            List<String> names = form.literals().list(field, AddPackages.SEPARATOR);
            if (!names.isEmpty()) {
                note(field, catalogue -> new PackageCheck(catalogue, form).of(names));
            }
        }
    }

    private void format() throws InterruptedException {
        Optional<TargetFormat> format = isLiteral("format")
                ? ask("format", catalogue -> catalogue.format(form.text("format")))
                : Optional.empty();
        if (format.isPresent()) {
            note("entrypoint", catalogue -> {
                ImageOptions.from(form.given()).check(format.get(), false);
                return FormValidation.ok();
            });
        }
    }

    private void cloud(String field, Question<CloudCheck> lookUp) throws InterruptedException {
        Optional<CloudCheck> cloud = isLiteral(field) ? ask(field, lookUp) : Optional.empty();
        if (cloud.isPresent()) {
            notes.put(field, cloud.get().describe());
            notes.putIfAbsent("settings", cloud.get().check(form));
        }
    }

    private boolean isLiteral(String field) {
        return Form.isLiteral(form.text(field));
    }

    private void note(String field, Question<FormValidation> question) throws InterruptedException {
        ask(field, question).ifPresent(note -> notes.put(field, note));
    }

    /** Empty if the field has a note already, or gets one because there is no answer. */
    private <T> Optional<T> ask(String field, Question<T> question) throws InterruptedException {
        if (notes.containsKey(field)) {
            return Optional.empty();
        }
        try {
            if (connected != null && obstacle.isEmpty()) {
                return Optional.of(question.ask(connected));
            }
        } catch (UnavailableException | ApiException e) {
            obstacle = String.valueOf(e.getMessage());
        } catch (IOException e) {
            notes.put(field, FormValidation.error(e.getMessage()));
        }
        notes.putIfAbsent(field, FormValidation.warning(Messages.Form_notChecked(obstacle)));
        return Optional.empty();
    }
}

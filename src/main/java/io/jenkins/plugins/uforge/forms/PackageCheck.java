package io.jenkins.plugins.uforge.forms;

import hudson.util.FormValidation;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.catalogue.PackageSearch;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredSystem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Checks package names for a form, which may not know the system that they are meant for. */
record PackageCheck(Catalogue catalogue, Form form) {
    /** Each unknown name costs a few requests, and a form must answer soon. */
    private static final int MOST_NAMES = 200;

    /** An unknown name is only a warning, since a build also takes one that its template has already. */
    FormValidation of(List<String> names) throws IOException, InterruptedException {
        List<StoredSystem> systems = systems();
        if (systems.isEmpty()) {
            return FormValidation.ok();
        }
        List<String> unknown = new ArrayList<>(names.stream().limit(MOST_NAMES).toList());
        for (StoredSystem system : systems) {
            unknown.removeAll(
                    new PackageSearch(catalogue.client(), system).find(unknown).keySet());
        }
        if (unknown.isEmpty()) {
            return FormValidation.ok(
                    systems.size() == 1
                            ? Messages.Form_packagesFound(systems.get(0).label())
                            : Messages.Form_packagesFoundSomewhere());
        }
        return FormValidation.warning(new PackageSearch(catalogue.client(), systems.get(0)).describeUnknown(unknown)
                + (systems.size() == 1 ? "" : " " + Messages.Form_packagesNowhere()));
    }

    /** The template's system, or else all that it could be. */
    private List<StoredSystem> systems() throws IOException, InterruptedException {
        if (form.text("templateId").matches("\\d{1,19}")) {
            return List.of(catalogue.systemOf(Templates.read(catalogue.client(), form.text("templateId"))));
        }
        Optional<Form> template = form.source().filter(source -> Form.isLiteral(source.text("os")));
        List<StoredSystem> systems = template.isPresent()
                ? ServerCheck.unlessWrong(() -> new Systems(template.get()).fitting(catalogue, Systems.FIELDS.size()))
                        .orElse(List.of())
                : catalogue.systems();
        return systems.stream().filter(system -> !system.isWindows()).toList();
    }
}

package io.jenkins.plugins.uforge.forms;

import hudson.util.FormValidation;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.PackageSearch;
import io.jenkins.plugins.uforge.engine.workflow.packages.AddPackages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** Checks package names for a form, which may not know the system that they are meant for. */
@Restricted(NoExternalUse.class)
public record PackageCheck(Catalogue catalogue) {
    /** Each unknown name costs a few requests, and a form must answer soon. */
    private static final int MOST_NAMES = 200;

    /** @param templateId empty if it is not known yet */
    public FormValidation of(String packages, String templateId, Optional<Parameters> earlierTemplate)
            throws IOException, InterruptedException {
        List<String> names = new Parameters(Map.of("names", packages))
                .list("names", AddPackages.SEPARATOR).stream()
                        .filter(Form::isLiteral)
                        .limit(MOST_NAMES)
                        .toList();
        List<Element> systems = systems(templateId, earlierTemplate);
        if (names.isEmpty() || systems.isEmpty()) {
            return FormValidation.ok();
        }
        List<String> unknown = new ArrayList<>(names);
        for (Element system : systems) {
            unknown.removeAll(
                    new PackageSearch(catalogue.client(), system).find(unknown).keySet());
        }
        if (unknown.isEmpty()) {
            return FormValidation.ok(
                    systems.size() == 1
                            ? Messages.Form_packagesFound(Catalogue.label(systems.get(0)))
                            : Messages.Form_packagesFoundSomewhere());
        }
        return FormValidation.warning(new PackageSearch(catalogue.client(), systems.get(0)).describeUnknown(unknown)
                + (systems.size() == 1 ? "" : " " + Messages.Form_packagesNowhere()));
    }

    private List<Element> systems(String templateId, Optional<Parameters> earlierTemplate)
            throws IOException, InterruptedException {
        UForgeClient client = catalogue.client();
        if (templateId.matches("\\d{1,19}")) {
            return List.of(catalogue.systemOf(client.get(client.user("appliances", templateId))));
        }
        Parameters template = earlierTemplate.orElse(null);
        if (template != null
                && templateId.isEmpty()
                && Stream.of(
                                template.text("os"),
                                template.text("osVersion"),
                                template.text("arch", Catalogue.DEFAULT_ARCH))
                        .allMatch(Form::isLiteral)) {
            return List.of(catalogue.system(
                    template.text("os"), template.text("osVersion"), template.text("arch", Catalogue.DEFAULT_ARCH)));
        }
        return catalogue.systems().stream()
                .filter(system -> !Catalogue.isWindows(system))
                .toList();
    }
}

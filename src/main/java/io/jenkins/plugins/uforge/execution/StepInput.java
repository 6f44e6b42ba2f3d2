package io.jenkins.plugins.uforge.execution;

import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Variables;
import io.jenkins.plugins.uforge.record.BranchPath;
import io.jenkins.plugins.uforge.record.BuildRecord;
import io.jenkins.plugins.uforge.record.RecordItem;
import io.jenkins.plugins.uforge.record.Scope;
import io.jenkins.plugins.uforge.record.StepOutput;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** The kind of thing that a step works on, and that an earlier step can therefore supply. */
@Restricted(NoExternalUse.class)
public enum StepInput {
    TEMPLATE("templateId", Variables.TEMPLATE_ID, "uforgeCreateTemplate"),
    /** For a step that changes its template. */
    TEMPLATE_TO_CHANGE("templateId", Variables.TEMPLATE_ID, "uforgeCreateTemplate"),
    IMAGE("imageId", Variables.IMAGE_ID, "uforgeGenerateImage"),
    PUBLICATION("publishId", Variables.PUBLISH_ID, "uforgePublishImage");

    private final String parameter;
    private final String variable;
    private final String maker;

    StepInput(String parameter, String variable, String maker) {
        this.parameter = parameter;
        this.variable = variable;
        this.maker = maker;
    }

    /** A thing's ID, and its endpoint if the build knows that. */
    record Found(String id, Optional<Endpoint> endpoint) {}

    public String parameter() {
        return parameter;
    }

    /** The latest one before this point, on the server that the step names, if it names one. */
    Found latest(BuildRecord record, BranchPath at, Optional<Endpoint> named) throws UForgeException {
        Scope scope = record.scope(at);
        List<StepOutput> latest = named.map(scope::on).orElse(scope).latest(variable);
        if (latest.isEmpty()) {
            throw new UForgeException(Messages.Input_none(parameter, maker));
        }
        if (latest.size() > 1) {
            throw new UForgeException(Messages.Input_several(
                    parameter,
                    latest.stream()
                            .map(result -> result.value(variable))
                            .sorted()
                            .collect(Collectors.joining(", "))));
        }
        String id = latest.get(0).value(variable);
        Endpoint endpoint = latest.get(0).endpoint();
        if (this == TEMPLATE_TO_CHANGE
                && record.getItems().stream()
                        .filter(item -> item.getKind() == Activity.Kind.TEMPLATE
                                && item.getId().equals(id))
                        .anyMatch(item -> item.endpoint().isSameServer(endpoint)
                                && item.activity().is(Activity.FOUND))) {
            throw new UForgeException(Messages.Input_found(parameter, id));
        }
        return new Found(id, named.or(() -> Optional.of(endpoint)));
    }

    Found given(String id, BuildRecord record, Optional<Endpoint> named) throws UForgeException {
        if (id.isEmpty()) {
            // Falling back would act on some other thing, such as the last real image after a dry run.
            throw new UForgeException(Messages.Input_empty(parameter));
        }
        List<Endpoint> known = record.getItems().stream()
                .filter(item -> switch (this) {
                    case TEMPLATE, TEMPLATE_TO_CHANGE -> item.getTemplateId().equals(id);
                    case IMAGE ->
                        item.getKind() == Activity.Kind.IMAGE && item.getId().equals(id);
                    case PUBLICATION ->
                        item.getKind() == Activity.Kind.PUBLICATION
                                && item.getId().equals(id);
                })
                .map(RecordItem::endpoint)
                .toList();
        if (named.isEmpty()
                && known.stream().map(Endpoint::serverKey).distinct().count() > 1) {
            throw new UForgeException(Messages.Input_onSeveralServers(parameter, id));
        }
        return new Found(id, named.or(() -> known.stream().findFirst()));
    }
}

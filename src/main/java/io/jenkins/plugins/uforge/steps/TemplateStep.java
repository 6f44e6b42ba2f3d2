package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.execution.StepInput;
import java.util.Optional;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundSetter;

/** A step that works on a template. */
@Restricted(NoExternalUse.class)
public abstract class TemplateStep extends UForgeStep {
    @CheckForNull
    private String templateId;

    @CheckForNull
    public String getTemplateId() {
        return templateId;
    }

    @DataBoundSetter
    public void setTemplateId(@CheckForNull Object templateId) {
        this.templateId = Values.text(templateId);
    }

    @Override
    Optional<StepInput> input() {
        return Optional.of(StepInput.TEMPLATE_TO_CHANGE);
    }
}

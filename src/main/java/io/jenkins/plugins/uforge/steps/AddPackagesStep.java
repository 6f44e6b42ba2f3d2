package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.Util;
import hudson.model.Item;
import hudson.model.Project;
import hudson.tasks.Builder;
import hudson.util.FormValidation;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.workflow.packages.AddPackages;
import io.jenkins.plugins.uforge.forms.Form;
import io.jenkins.plugins.uforge.forms.PackageCheck;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.AncestorInPath;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;
import org.kohsuke.stapler.QueryParameter;
import org.kohsuke.stapler.verb.POST;

/** {@code uforgeAddPackages} */
@Restricted(NoExternalUse.class)
public final class AddPackagesStep extends TemplateStep {
    @CheckForNull
    private String packages;

    @CheckForNull
    private String remove;

    @DataBoundConstructor
    public AddPackagesStep() {}

    @CheckForNull
    public String getPackages() {
        return packages;
    }

    @DataBoundSetter
    @ShownAs(String[].class)
    public void setPackages(@CheckForNull Object packages) {
        this.packages = Values.text(packages);
    }

    @CheckForNull
    public String getRemove() {
        return remove;
    }

    @DataBoundSetter
    @ShownAs(String[].class)
    public void setRemove(@CheckForNull Object remove) {
        this.remove = Values.text(remove);
    }

    @Override
    Operation operation(Parameters parameters) throws UForgeException {
        return new AddPackages(parameters);
    }

    @Extension
    public static final class DescriptorImpl extends UForgeStepDescriptor {
        @Override
        public String getFunctionName() {
            return "uforgeAddPackages";
        }

        @Override
        public String getDisplayName() {
            return Messages.AddPackages_displayName();
        }

        /** Names without a variable are checked even when others have one. */
        @POST
        public FormValidation doCheckPackages(
                @AncestorInPath @CheckForNull Item item,
                @QueryParameter String server,
                @QueryParameter String url,
                @QueryParameter String credentialsId,
                @QueryParameter String value,
                @QueryParameter String templateId)
                throws InterruptedException {
            return new Form(item, server, url, credentialsId)
                    .validate(
                            catalogue -> new PackageCheck(catalogue).of(value, templateId.strip(), savedTemplate(item)),
                            value.replace("$", ""));
        }

        /** The template that a freestyle job creates, as it was last saved, if it creates exactly one. */
        private static Optional<Parameters> savedTemplate(@CheckForNull Item item) {
            List<Builder> builders = item instanceof Project<?, ?> project ? project.getBuilders() : List.of();
            List<UForgeStep> steps = Util.filter(builders, StepHolder.class).stream()
                    .map(StepHolder::getStep)
                    .filter(CreateTemplateStep.class::isInstance)
                    .toList();
            return steps.size() == 1
                    ? Optional.of(new Parameters(
                            steps.get(0).request(UnaryOperator.identity()).values()))
                    : Optional.empty();
        }
    }
}

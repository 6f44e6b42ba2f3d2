package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.model.Item;
import hudson.util.ComboBoxModel;
import hudson.util.FormValidation;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.workflow.image.GenerateImage;
import io.jenkins.plugins.uforge.execution.StepInput;
import io.jenkins.plugins.uforge.forms.Form;
import java.util.Optional;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.AncestorInPath;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;
import org.kohsuke.stapler.QueryParameter;
import org.kohsuke.stapler.verb.POST;

/** {@code uforgeGenerateImage} */
@Restricted(NoExternalUse.class)
public final class GenerateImageStep extends TemplateStep {
    @CheckForNull
    private final String format;

    @CheckForNull
    private String diskSize;

    @CheckForNull
    private String reuse;

    @CheckForNull
    private String swapSize;

    @CheckForNull
    private String memory;

    @CheckForNull
    private String compress;

    @CheckForNull
    private String hwType;

    @CheckForNull
    private String entrypoint;

    @CheckForNull
    private String dryRun;

    @CheckForNull
    private String timeoutMinutes;

    @DataBoundConstructor
    public GenerateImageStep(@CheckForNull String format) {
        this.format = Values.text(format);
    }

    @CheckForNull
    public String getFormat() {
        return format;
    }

    @CheckForNull
    public String getDiskSize() {
        return diskSize;
    }

    @DataBoundSetter
    public void setDiskSize(@CheckForNull Object diskSize) {
        this.diskSize = Values.text(diskSize);
    }

    @CheckForNull
    public Object getReuse() {
        return Values.typed(reuse);
    }

    @DataBoundSetter
    @ShownAs(boolean.class)
    public void setReuse(@CheckForNull Object reuse) {
        this.reuse = Values.unless(false, reuse);
    }

    @CheckForNull
    public String getSwapSize() {
        return swapSize;
    }

    @DataBoundSetter
    public void setSwapSize(@CheckForNull Object swapSize) {
        this.swapSize = Values.text(swapSize);
    }

    @CheckForNull
    public String getMemory() {
        return memory;
    }

    @DataBoundSetter
    public void setMemory(@CheckForNull Object memory) {
        this.memory = Values.text(memory);
    }

    @CheckForNull
    public Object getCompress() {
        return Values.typed(compress);
    }

    @DataBoundSetter
    @ShownAs(boolean.class)
    public void setCompress(@CheckForNull Object compress) {
        this.compress = Values.text(compress);
    }

    @CheckForNull
    public String getHwType() {
        return hwType;
    }

    @DataBoundSetter
    public void setHwType(@CheckForNull Object hwType) {
        this.hwType = Values.text(hwType);
    }

    @CheckForNull
    public String getEntrypoint() {
        return entrypoint;
    }

    @DataBoundSetter
    public void setEntrypoint(@CheckForNull String entrypoint) {
        this.entrypoint = Values.text(entrypoint);
    }

    @CheckForNull
    public Object getDryRun() {
        return Values.typed(dryRun);
    }

    @DataBoundSetter
    @ShownAs(boolean.class)
    public void setDryRun(@CheckForNull Object dryRun) {
        this.dryRun = Values.unless(false, dryRun);
    }

    @CheckForNull
    public Object getTimeoutMinutes() {
        return Values.typed(timeoutMinutes);
    }

    @DataBoundSetter
    @ShownAs(int.class)
    public void setTimeoutMinutes(@CheckForNull Object timeoutMinutes) {
        this.timeoutMinutes = Values.text(timeoutMinutes);
    }

    @Override
    Optional<StepInput> input() {
        return Optional.of(StepInput.TEMPLATE);
    }

    @Override
    Operation operation(Parameters parameters) throws UForgeException {
        return new GenerateImage(parameters);
    }

    @Extension
    public static final class DescriptorImpl extends UForgeStepDescriptor {
        @Override
        public String getFunctionName() {
            return "uforgeGenerateImage";
        }

        @Override
        public String getDisplayName() {
            return Messages.GenerateImage_displayName();
        }

        @POST
        public FormValidation doCheckFormat(
                @AncestorInPath @CheckForNull Item item,
                @QueryParameter String server,
                @QueryParameter String url,
                @QueryParameter String credentialsId,
                @QueryParameter String value)
                throws InterruptedException {
            return new Form(item, server, url, credentialsId)
                    .validate(
                            catalogue -> {
                                catalogue.format(value);
                                return FormValidation.ok();
                            },
                            value);
        }

        @POST
        public FormValidation doCheckDiskSize(@AncestorInPath @CheckForNull Item item, @QueryParameter String value) {
            return Form.check(item, "diskSize", value, given -> given.megabytes("diskSize", 1));
        }

        @POST
        public FormValidation doCheckSwapSize(@AncestorInPath @CheckForNull Item item, @QueryParameter String value) {
            return Form.check(item, "swapSize", value, given -> given.megabytes("swapSize", 0));
        }

        @POST
        public FormValidation doCheckMemory(@AncestorInPath @CheckForNull Item item, @QueryParameter String value) {
            return Form.check(item, "memory", value, given -> given.megabytes("memory", 1));
        }

        @POST
        public ComboBoxModel doFillCompressItems(@AncestorInPath @CheckForNull Item item) {
            return Form.choices(item, "true", "false");
        }
    }
}

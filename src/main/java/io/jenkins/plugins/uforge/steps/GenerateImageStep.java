package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.workflow.image.GenerateImage;
import io.jenkins.plugins.uforge.execution.StepInput;
import java.util.Optional;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;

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

    @Extension
    public static final class DescriptorImpl extends UForgeStepDescriptor {
        public DescriptorImpl() {
            super("uforgeGenerateImage", Messages._GenerateImage_displayName(), GenerateImage::new);
        }
    }
}

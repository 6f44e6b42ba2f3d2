package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.execution.StepInput;
import java.util.Optional;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundSetter;

/** A step that works on an image. */
@Restricted(NoExternalUse.class)
public abstract class ImageStep extends UForgeStep {
    @CheckForNull
    private String imageId;

    @CheckForNull
    public String getImageId() {
        return imageId;
    }

    @DataBoundSetter
    public void setImageId(@CheckForNull Object imageId) {
        this.imageId = Values.text(imageId);
    }

    @Override
    final Optional<StepInput> input() {
        return Optional.of(StepInput.IMAGE);
    }
}

package io.jenkins.plugins.uforge.steps;

/** A step that works on an image. */
@Restricted(NoExternalUse.class)
public abstract class ImageStep extends UForgeStep {
@CheckForNull
private String imageId;

@CheckForNull
@Restricted(NoExternalUse.class)
public String getImageId() {
return imageId;
}

@DataBoundSetter
@Restricted(NoExternalUse.class)
public void setImageId(@CheckForNull Object imageId) {
this.imageId = Values.text(imageId);
}

@Override
final Optional<Subject> subject() {
return Optional.of(Subject.IMAGE);
}
}

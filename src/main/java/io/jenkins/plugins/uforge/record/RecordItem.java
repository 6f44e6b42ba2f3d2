package io.jenkins.plugins.uforge.record;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.ExtensionList;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.export.Exported;
import org.kohsuke.stapler.export.ExportedBean;

/** One row of a build's record. Not a Java record, because XStream cannot read those back. */
@ExportedBean(defaultVisibility = 3)
@Restricted(NoExternalUse.class)
public final class RecordItem {
    private final Endpoint endpoint;
    private final Activity.Kind kind;
    private final String id;
    private final String templateId;
    private final String name;
    private final Activity.State state;
    private final int percent;
    private final String message;
    private final long durationMillis;
    private final TreeMap<String, String> details;

    /** Null if it is not known. */
    @CheckForNull
    private final String stage;

    /** The number of the build that made it before a restart from a stage; 0 if this build did. */
    private final int inheritedFrom;

    public RecordItem(Endpoint endpoint, Activity activity, String stage) {
        this(endpoint, activity, stage, 0);
    }

    private RecordItem(Endpoint endpoint, Activity activity, @CheckForNull String stage, int inheritedFrom) {
        this.stage = stage;
        this.inheritedFrom = inheritedFrom;
        this.endpoint = endpoint;
        kind = activity.kind();
        id = activity.id();
        templateId = activity.templateId();
        name = activity.name();
        state = activity.state();
        percent = activity.percent();
        message = activity.message();
        durationMillis = activity.elapsed().toMillis();
        details = new TreeMap<>(activity.details());
    }

    public Endpoint endpoint() {
        return endpoint;
    }

    public Activity activity() {
        return new Activity(
                kind, id, templateId, name, state, percent, message, Duration.ofMillis(durationMillis), getDetails());
    }

    @Exported
    public String getServerUrl() {
        return endpoint.url();
    }

    @Exported
    public Activity.Kind getKind() {
        return kind;
    }

    @Exported
    public String getId() {
        return id;
    }

    @Exported
    public String getTemplateId() {
        return templateId;
    }

    @Exported
    public String getName() {
        return name;
    }

    @Exported
    public Activity.State getState() {
        return state;
    }

    @Exported
    public int getPercent() {
        return percent;
    }

    @Exported
    public String getMessage() {
        return message;
    }

    @Exported
    public long getDurationMillis() {
        return durationMillis;
    }

    @Exported
    public Map<String, String> getDetails() {
        return Collections.unmodifiableMap(details);
    }

    @Exported
    public int getInheritedFrom() {
        return inheritedFrom;
    }

    /** Whether a clean-up on this controller has deleted it since. */
    @Exported
    public boolean isDeleted() {
        return Fates.get().isDeleted(this);
    }

    /** Whether another image is known to have taken this publication's tag, blob or name. */
    @Exported
    public boolean isOverwritten() {
        return activity().is(Activity.OVERWRITTEN) || Fates.get().isOverwritten(this);
    }

    /** Whether it is a test machine that has not been terminated yet. */
    @Exported
    public boolean isMachineRunning() {
        return kind == Activity.Kind.MACHINE
                && ExtensionList.lookupSingleton(RunningMachines.class).contains(detail(Activity.MACHINE_KEY));
    }

    /** Whether the build is following it, or was when it ended. */
    public boolean isInProgress() {
        return state == Activity.State.RUNNING && !activity().is(Activity.LEFT);
    }

    public String getKindName() {
        return switch (kind) {
            case TEMPLATE -> Messages.Kind_template();
            case SOFTWARE -> Messages.Kind_software();
            case IMAGE -> Messages.Kind_image();
            case DRY_RUN -> Messages.Kind_dryRun();
            case PUBLICATION -> Messages.Kind_publication();
            case ACCOUNT -> Messages.Kind_account();
            case DOWNLOAD -> Messages.Kind_download();
            case MACHINE -> Messages.Kind_machine();
            case STEP -> Messages.Kind_step();
        };
    }

    public String getSizeText() {
        String size = details.getOrDefault("size", "0");
        return size.equals("0") ? "" : Text.bytes(Long.parseLong(size));
    }

    public String getDurationText() {
        return durationMillis == 0 ? "" : Text.duration(Duration.ofMillis(durationMillis));
    }

    public String getTimeLeft() {
        return new Progress(name, message, percent, Duration.ofMillis(durationMillis), false).timeLeft();
    }

    Optional<String> stage() {
        return Optional.ofNullable(stage);
    }

    RecordItem orInStage(String otherwise) {
        return new RecordItem(endpoint, activity(), stage().orElse(otherwise), inheritedFrom);
    }

    RecordItem inheritedFrom(int buildNumber) {
        return new RecordItem(endpoint, activity(), stage, inheritedFrom == 0 ? buildNumber : inheritedFrom);
    }

    /** This news of a thing, which still belongs to the stage that first recorded it. */
    RecordItem after(RecordItem earlier) {
        return new RecordItem(endpoint, activity(), earlier.stage, 0);
    }

    boolean isImage() {
        return kind == Activity.Kind.IMAGE && hasSucceeded();
    }

    boolean isPublication() {
        return kind == Activity.Kind.PUBLICATION && hasSucceeded();
    }

    boolean isPublicationOf(RecordItem image) {
        return isPublication() && isOnServerOf(image) && image.id.equals(detail("imageId"));
    }

    /** The image that it is, or that it was published or started from; empty for other kinds. */
    String imageId() {
        return switch (kind) {
            case IMAGE -> id;
            case PUBLICATION, MACHINE -> detail("imageId");
            case TEMPLATE, SOFTWARE, DRY_RUN, ACCOUNT, DOWNLOAD, STEP -> "";
        };
    }

    /** Whether it is a template, an image or a publication that its build has certainly made itself. */
    boolean isMadeHere() {
        Activity row = activity();
        boolean made = row.is(Activity.MADE)
                || isImage() && !row.is(Activity.FOUND) && !row.is(Activity.REUSED)
                // A publication whose result could not be read does not say whether it was another build's.
                || isPublication() && detail(Activity.REUSED).equals("false");
        return made && inheritedFrom == 0;
    }

    boolean hasSucceeded() {
        return state == Activity.State.SUCCEEDED;
    }

    boolean hasStopped() {
        return state == Activity.State.FAILED || state == Activity.State.CANCELLED;
    }

    /** Empty if it has none. */
    String detail(String key) {
        return details.getOrDefault(key, "");
    }

    boolean isOnServerOf(RecordItem other) {
        return endpoint.isSameServer(other.endpoint);
    }

    /** Software may be attached to several templates, an image downloaded to several paths, and a step fail for several reasons. */
    boolean isSameThing(RecordItem other) {
        return kind == other.kind
                && id.equals(other.id)
                && templateId.equals(other.templateId)
                && isOnServerOf(other)
                && (kind != Activity.Kind.DOWNLOAD || name.equals(other.name))
                && (kind != Activity.Kind.STEP || name.equals(other.name) && message.equals(other.message));
    }
}

package io.jenkins.plugins.uforge.record;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Util;
import hudson.model.ModelObject;
import hudson.model.Run;
import hudson.util.HttpResponses;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.inventory.Changes;
import io.jenkins.plugins.uforge.engine.inventory.Sbom;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.StaplerResponse2;
import org.kohsuke.stapler.verb.GET;

/** One finished image: what is in it, and how that differs from the one before. */
@Restricted(NoExternalUse.class)
public final class ImagePage implements ModelObject {
    private final BuildRecord record;
    private final RecordItem image;

    ImagePage(BuildRecord record, RecordItem image) {
        this.record = record;
        this.image = image;
    }

    @Override
    public String getDisplayName() {
        return Messages.Image_displayName(image.getId(), image.getName());
    }

    public RecordItem getItem() {
        return image;
    }

    public Run<?, ?> getRun() {
        return record.getRun();
    }

    /** Relative to the Jenkins root. */
    public String getUrl() {
        return getRun().getUrl() + record.getUrlName() + "/image/" + Util.rawEncode(getToken()) + "/";
    }

    /** The template's name, if this build set it up. */
    public String getTemplateName() {
        return related(Activity.Kind.TEMPLATE)
                .filter(it -> it.getId().equals(image.getTemplateId()))
                .map(RecordItem::getName)
                .findFirst()
                .orElse("");
    }

    public List<RecordItem> getPublications() {
        return related(Activity.Kind.PUBLICATION)
                .filter(it -> it.getState() == Activity.State.SUCCEEDED
                        && image.getId().equals(it.getDetails().get("imageId")))
                .toList();
    }

    public boolean isInventoried() {
        return files().hasImage(image.getId());
    }

    @CheckForNull
    public Inventory getInventory() throws IOException {
        return files().image(image.getId()).orElse(null);
    }

    /** The latest earlier build's image of this format; among several, one from a template of the same name. */
    @CheckForNull
    public ImagePage getPrevious() {
        return builds(getRun().getPreviousBuild())
                .flatMap(build -> BuildRecord.peek(build).images().stream()
                        .filter(other -> other.image.getName().equals(image.getName()) && other.isInventoried())
                        .max(Comparator.comparing(
                                other -> other.getTemplateName().equals(getTemplateName())))
                        .stream())
                .findFirst()
                .orElse(null);
    }

    @CheckForNull
    public Changes changesSince(@CheckForNull ImagePage previous) throws IOException {
        Inventory before = previous == null ? null : previous.getInventory();
        Inventory now = before == null ? null : getInventory();
        return now == null ? null : Changes.between(before, now);
    }

    /** A view cannot call {@code size()}, which Jelly takes for its own function. */
    public String sizeOf(Inventory.UploadedFile file) {
        return Text.bytes(file.size());
    }

    @GET
    public void doSbom(StaplerResponse2 response) throws IOException {
        Inventory inventory = getInventory();
        if (inventory == null) {
            throw HttpResponses.notFound();
        }
        response.setContentType("application/vnd.cyclonedx+json;charset=UTF-8");
        response.setHeader(
                "Content-Disposition",
                "attachment; filename=image-" + getToken().replaceAll("[^\\w-]", "_") + ".cdx.json");
        response.getWriter()
                .write(Sbom.of(
                        getTemplateName(),
                        image.activity(),
                        inventory,
                        getRun().getTime().toInstant()));
    }

    String getToken() {
        long earlier = record.getItems().stream()
                .takeWhile(other -> !other.isSameThing(image))
                .filter(other ->
                        other.getKind() == Activity.Kind.IMAGE && other.getId().equals(image.getId()))
                .count();
        return earlier == 0 ? image.getId() : image.getId() + "-" + (earlier + 1);
    }

    /** From that build backwards. */
    static Stream<Run<?, ?>> builds(@CheckForNull Run<?, ?> newest) {
        return Stream.<Run<?, ?>>iterate(newest, Objects::nonNull, Run::getPreviousBuild)
                .limit(LatestImages.BUILDS_SEARCHED);
    }

    private Stream<RecordItem> related(Activity.Kind kind) {
        return record.getItems().stream().filter(other -> other.getKind() == kind && other.isOnServerOf(image));
    }

    private InventoryFiles files() {
        return new InventoryFiles(getRun(), image.endpoint());
    }
}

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
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.Stapler;
import org.kohsuke.stapler.StaplerResponse2;
import org.kohsuke.stapler.verb.GET;

/** One finished image: what is in it, and how that differs from the one before. */
@Restricted(NoExternalUse.class)
public final class ImagePage implements ModelObject {
    /** A tree can have tens of thousands of files, which no browser shows quickly. */
    private static final int MOST_ROWS = 200;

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

    /** The page of the builds that have this image, relative to the Jenkins root. Null if this build is not on it. */
    @CheckForNull
    public String getTraceUrl() {
        return TraceIndex.isListed(getRun(), image.getId()) ? TracePage.urlOf(image.getId()) : null;
    }

    /** The name and version of its template; empty if they were not recorded. */
    public String getTemplateLabel() {
        return (ofTemplate("templateName", RecordItem::getName) + " "
                        + ofTemplate("version", it -> it.detail("version")))
                .strip();
    }

    /** Equal for images of which a later one takes the place of an earlier one. */
    List<String> lineage() {
        String template = getTemplateLabel().isEmpty() ? image.getTemplateId() : getTemplateLabel();
        return Stream.of(image.endpoint().serverKey(), template, image.getName())
                .map(part -> part.toLowerCase(Locale.ROOT))
                .toList();
    }

    public List<RecordItem> getPublications() {
        return record.getItems().stream()
                .filter(it -> it.isPublicationOf(image))
                .toList();
    }

    public boolean isInventoried() {
        return files().hasImage(image.getId());
    }

    @CheckForNull
    public Inventory getInventory() throws IOException {
        return files().image(image.getId()).orElse(null);
    }

    /** The last image of this name, version and format in an earlier build. */
    @CheckForNull
    public ImagePage getPrevious() {
        return builds(getRun().getPreviousBuild())
                .flatMap(build -> BuildRecord.peek(build).images().stream()
                        .filter(other -> other.lineage().equals(lineage()) && other.isInventoried())
                        .reduce((earlier, later) -> later)
                        .stream())
                .findFirst()
                .orElse(null);
    }

    /** @param now this image's inventory, which the view has read already */
    public Changes changes(ImagePage previous, Inventory now) throws IOException {
        return Changes.between(previous.files().image(previous.image.getId()).orElseThrow(), now);
    }

    /** The rows that a table shows of a list, which are all only if the reader has asked for that. */
    public <T> List<T> shown(List<T> rows) {
        boolean all = Stapler.getCurrentRequest2().hasParameter("all");
        return all || rows.size() <= MOST_ROWS ? rows : rows.subList(0, MOST_ROWS);
    }

    /** A view cannot call {@code size()}, which Jelly takes for its own function. */
    public String sizeOf(Inventory.UploadedFile file) {
        return Text.bytes(file.size());
    }

    @GET
    public void doSbom(StaplerResponse2 response) throws IOException {
        Inventory inventory = getInventory();
        if (inventory == null || inventory.lacksPackages()) {
            throw HttpResponses.notFound();
        }
        response.setContentType("application/vnd.cyclonedx+json;charset=UTF-8");
        response.setHeader(
                "Content-Disposition",
                "attachment; filename=image-" + getToken().replaceAll("[^\\w-]", "_") + ".cdx.json");
        response.getWriter()
                .write(Sbom.of(
                        URI.create(image.getServerUrl()),
                        image.activity().with("templateName", ofTemplate("templateName", RecordItem::getName)),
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

    /** The first release recorded these facts only in the template's own row. */
    private String ofTemplate(String detail, Function<RecordItem, String> ofItsRow) {
        return image.getDetails().containsKey(detail)
                ? image.detail(detail)
                : record.getItems().stream()
                        .filter(it -> it.getKind() == Activity.Kind.TEMPLATE
                                && it.isOnServerOf(image)
                                && it.getId().equals(image.getTemplateId()))
                        .map(ofItsRow)
                        .findFirst()
                        .orElse("");
    }

    private InventoryFiles files() {
        return new InventoryFiles(getRun(), image.endpoint());
    }
}

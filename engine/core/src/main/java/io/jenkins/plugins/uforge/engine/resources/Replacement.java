package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Holds;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Puts a whole, staged template in another's place. The old one is renamed aside, the new one takes its version, and
 * only then does the old one go. Each of those steps shows in the markers, so a swap can be repeated, and {@link
 * #repair} can finish or undo one that was cut off. Callers have the lock on the name and version.
 *
 * @param belongings deals with what only an outgoing template has, while that can still be found
 */
public record Replacement(Templates templates, Belongings belongings) {
    /** The slot that a retired template left, until its successor is there. */
    private static final String LEFT = "left";
    /** Present on a retired template that is to be deleted with its images. */
    private static final String DOOMED = "doomed";

    /** Called once a template is certain to be deleted, or to lose its software. It may be called again. */
    public interface Belongings {
        void delete(Element outgoing) throws IOException, InterruptedException;
    }

    public Replacement(Templates templates) {
        this(templates, outgoing -> {});
    }

    /** Refuses if another build holds the template, or a job is running on it. */
    public void requireReplaceable(Element template) throws IOException, InterruptedException {
        Optional<String> use = templates.otherUse(template.id());
        if (use.isPresent()) {
            throw new UForgeException("The template " + Templates.label(template) + " cannot be replaced while "
                    + use.get() + ". Wait for that to end, or use another version.");
        }
    }

    /**
     * Gives the new template that slot, and deletes the old one with its images.
     *
     * @param oldId empty if the slot is vacant
     */
    public void swap(String newId, String oldId, Slot slot) throws IOException, InterruptedException {
        swap(newId, oldId, slot, true);
    }

    /** As {@link #swap}, but an old template that has images stays, retired. */
    public void swapKeepingImages(String newId, String oldId, Slot slot) throws IOException, InterruptedException {
        swap(newId, oldId, slot, false);
    }

    /**
     * Deals with what a swap that was cut off has left.
     *
     * @return the templates of that name and version as they are afterwards
     */
    public TemplateSearch repair(String name, String version) throws IOException, InterruptedException {
        return repair(templates.search(name, version), name, version);
    }

    /** The same, for a caller that has just searched. */
    public TemplateSearch repair(TemplateSearch search, String name, String version)
            throws IOException, InterruptedException {
        boolean changed = false;
        for (Element template : search.siblings(version)) {
            if (Slot.of(template).isRetired()) {
                changed |= repairRetired(template, search);
            } else if (Slot.of(template).isStaged()) {
                belongings.delete(template);
                templates.delete(template, "it was made to replace another, and never took its place");
                changed = true;
            }
        }
        return changed ? templates.search(name, version) : search;
    }

    private void swap(String newId, String oldId, Slot slot, boolean doomed) throws IOException, InterruptedException {
        Element fresh = Templates.whole(templates.get(newId));
        Element old = oldId.isEmpty()
                ? null
                : templates.session().client().find(templates.resource(oldId)).orElse(null);
        if (old != null && Slot.of(old).isActive()) {
            requireReplaceable(old);
            Marker aside = Templates.markerOf(old)
                    .with(LEFT, Integer.toString(slot.number()))
                    .with(DOOMED, doomed ? "true" : "");
            old = move(old, aside, Slot.retired(slot.version()));
        }
        if (!Slot.of(fresh).equals(slot)) {
            move(fresh, Templates.markerOf(fresh), slot);
        }
        if (old != null) {
            dispose(old);
        } else if (!oldId.isEmpty()) {
            // The reply to our own deletion may have been lost, and the line in the log with it.
            log("The replaced template (ID " + oldId + ") has been deleted");
        }
    }

    private boolean repairRetired(Element template, TemplateSearch search) throws IOException, InterruptedException {
        Marker marker = Templates.markerOf(template);
        if (marker.get(LEFT).matches("[1-9]\\d{0,5}")) {
            Slot left = new Slot(Slot.of(template).version(), Integer.parseInt(marker.get(LEFT)));
            if (search.at(left.serverVersion()).isEmpty()) {
                Element back = move(template, marker.with(LEFT, "").with(DOOMED, ""), left);
                log("Put the template " + Templates.label(back) + " back, since nothing has taken its place");
                return true;
            }
        } else if (marker.get(DOOMED).isEmpty()) {
            return false;
        }
        dispose(template);
        return true;
    }

    private void dispose(Element retired) throws IOException, InterruptedException {
        Marker marker = Templates.markerOf(retired);
        String id = retired.id();
        List<Element> images = templates.images(id);
        boolean unwanted = images.isEmpty() || !marker.get(DOOMED).isEmpty();
        Optional<String> use = unwanted ? use(id, images) : Optional.empty();
        if (unwanted && use.isEmpty()) {
            String ids = images.stream().map(Element::id).collect(Collectors.joining(", "));
            String gone = ". With it went " + Text.count(images.size(), "image") + " (" + ids + ")";
            String reason = "a new template has replaced it as version "
                    + Slot.of(retired).version();
            belongings.delete(retired);
            templates.delete(retired, reason + (images.isEmpty() ? "" : gone));
        } else if (!marker.get(LEFT).isEmpty()) {
            belongings.delete(retired);
            // Its images no longer need its software, which could never be cleaned up while it is attached.
            templates.trySave(retired, marker.with(LEFT, "").readyAs(id), List.of(), List.of());
            log("Kept the earlier template as " + Templates.label(retired) + ", "
                    + use.map(reason -> "while " + reason).orElse("for its " + Text.count(images.size(), "image")));
        }
    }

    private Optional<String> use(String id, List<Element> images) throws IOException, InterruptedException {
        Holds holds = templates.session().holds();
        for (Element image : images) {
            if (holds.isHeldHere(Activity.Kind.IMAGE, image.id())
                    || !holds.otherHolders(Activity.Kind.IMAGE, image.id()).isEmpty()) {
                return Optional.of("a running build holds its image " + image.id());
            }
        }
        return templates.otherUse(id);
    }

    private Element move(Element template, Marker marker, Slot slot) throws IOException, InterruptedException {
        Marker moved = slot.writeTo(marker.on(template.id()));
        Element renamed = template.with("version", slot.serverVersion(template));
        templates.mark(renamed, moved);
        return renamed.with("description", moved.description());
    }

    private void log(String line) {
        templates.session().reporter().log(line);
    }
}
